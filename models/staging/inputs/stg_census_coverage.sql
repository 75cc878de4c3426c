-- The census_coverage input, typed: the share of people whom the census counted. One row for each group of people that
-- the input names.
{{ typed_input(source('census_mortality', 'census_coverage')) }}
