-- The official life table, split among the levels of each breakdown (Carter, Blakely and Soeberg 2010). One row for
-- each period, sex, breakdown, level and age.
--
-- The method is in python/census_mortality/life_tables/subpopulations.py.
select * exclude (people, fewest_deaths, rejects_trend, open_hazards) from {{ ref('int_life_tables__subpopulation_fits') }}
order by period, sex, breakdown, level, age
