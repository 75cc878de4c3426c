-- The change in each figure from its first cohort to its last, and its slope over all comparable cohorts. One row for
-- each weighting, sex, age range, cause, variable, level and measure.
--
-- The formulas are in int_gaps__trends. The release runs this file again, on the released figures.
select
    weighting,
    sex,
    age_range,
    cause,
    variable,
    level,
    measure,
    first_cohort,
    last_cohort,
    change,
    change_low,
    change_high,
    change_per_year,
    change_per_year_low,
    change_per_year_high,
    note,
    slope_per_year,
    slope_per_year_low,
    slope_per_year_high,
    cast(slope_cohorts as int) as slope_cohorts
from {{ ref('int_gaps__trends') }}
where source = 'rates'
order by weighting, sex, age_range, cause, variable, level, measure
