-- The annual_counts input, typed: the deaths and populations of single years. One row for each year, population, sex
-- and age.
{{ typed_input(source('census_mortality', 'annual_counts')) }}
