-- The cells of the full regional model, with how far each is shrunk towards the regression. One row for each cohort,
-- region, sex, age group, ethnicity and income.
--
-- The release runs this file again, on the figures that may leave.
select
    cohort,
    region,
    sex,
    age_group,
    ethnicity,
    income,
    linked_deaths,
    deaths,
    person_years,
    shrinkage,
    note
from {{ ref('int_smoothing__regional_fits') }}
where method = 'cell'
order by all
