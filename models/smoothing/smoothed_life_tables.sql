-- Life tables from the smoothed death rates. One row for each period, population group, region, sex and age.
--
-- The model is that of Statistics New Zealand 2015, and is in python/census_mortality/smoothing/age_model.py.
select
    * exclude (deaths, person_years, table_note, fit, rhat_max, ess_min, iterations, converged)  -- noqa: PRS
    replace (coalesce(note, table_note) as note)
from {{ ref('int_smoothing__age_fits') }}
order by period, population_group, region, sex, age
