-- The standard_life_expectancy input, typed: the years of life that a death costs. One row for each age or age band.
{{ typed_input(source('census_mortality', 'standard_life_expectancy')) }}
