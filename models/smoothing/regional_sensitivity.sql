-- Regional rates and ratios under each variant of the model of Richardson and others 2009. One row for each cohort,
-- analysis, region, variable and level.
--
-- The model is in python/census_mortality/smoothing/region_model.py. The release runs this file again, on the figures
-- that may leave.
select
    cohort,
    analysis,
    region,
    variable,
    level,
    reference_level,
    linked_deaths,
    deaths,
    person_years,
    standardised_rate,
    standardised_rate_low,
    standardised_rate_high,
    rate_ratio,
    rate_ratio_low,
    rate_ratio_high,
    note
from {{ ref('int_smoothing__regional_fits') }}
where analysis <> 'full'
order by cohort, analysis, region, variable, level
