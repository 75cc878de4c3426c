-- Death rates, smoothed over age and region. One row for each period, population group, region, sex and age.
--
-- The model is that of Statistics New Zealand 2015, and is in python/census_mortality/smoothing/age_model.py.
select
    period,
    population_group,
    region,
    sex,
    age,
    width,
    deaths,
    person_years,
    deaths / nullif(person_years, 0) as direct_mx,
    mx,
    mx_low,
    mx_high,
    coalesce(note, case
        when deaths + person_years is null then 'The count is suppressed or absent, so there is no direct rate'
        when person_years = 0 then 'No one is at risk, so there is no direct rate'
    end) as note
from {{ ref('int_smoothing__age_fits') }}
order by period, population_group, region, sex, age
