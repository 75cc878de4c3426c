-- The official life table, split among the levels of each breakdown (Carter, Blakely and Soeberg 2010). One row for
-- each period, sex, breakdown, level and age.
--
-- The method is in python/census_mortality/life_tables/subpopulations.py.
select * exclude (people, fewest_deaths, rejects_trend, open_hazards) from {{ subpopulation_fits_with_miss_notes() }}
order by period, sex, breakdown, level, age
