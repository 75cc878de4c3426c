-- The oldest_deaths input, typed: later deaths at the oldest ages. One row for each year, population, sex and year of
-- age.
{{ typed_input(source('census_mortality', 'oldest_deaths')) }}
