-- The mortality_counts input, typed: a table of registered deaths. One row for each period, sex, age, cause and
-- combination of categories.
{{ typed_input(source('census_mortality', 'mortality_counts')) }}
