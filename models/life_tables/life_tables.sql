-- Period life tables of whole populations. One row for each source, period, population group, region, sex and age.
--
-- The arithmetic is in python/census_mortality/life_tables/routine.py.
select * exclude (open_hazards) from {{ ref('int_life_tables__population_fits') }}
order by source, period, population_group, region, sex, age
