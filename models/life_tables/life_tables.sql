-- Period life tables. The arithmetic is python/census_mortality/life_tables/routine.py.
select * exclude (open_hazards) from {{ ref('int_life_tables__population_fits') }}
order by source, period, population_group, region, sex, age
