-- Each region's standardised rates and rate ratios, as observed and from the model of Richardson and others 2009. One
-- row for each cohort, region, variable, level and method.
--
-- The model is in python/census_mortality/smoothing/region_model.py. The release runs this file again, on the figures
-- that may leave.
with missed as (
    select * from {{ ref('int_rates__weight_misses') }}
),

settings as (
    select weighting from {{ ref('settings') }}
)

select
    cohort,
    region,
    variable,
    level,
    method,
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
    {{ with_miss_notes('fits.note', 'missed', 'fits.cohort', 'settings.weighting', "['region', fits.variable]") }} as note
from {{ ref('int_smoothing__regional_fits') }} as fits
cross join settings
where analysis = 'full' and method <> 'cell'
order by cohort, region, variable, level, method
