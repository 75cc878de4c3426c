-- Carter, Blakely and Soeberg 2010. The method is in python/census_mortality/life_tables/subpopulations.py.
select * exclude (people, fewest_deaths, rejects_trend, open_hazards) from {{ ref('int_life_tables__subpopulation_fits') }}
order by period, sex, breakdown, level, age
