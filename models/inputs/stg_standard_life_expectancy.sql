-- Typed.
{{ typed_input(source('census_mortality', 'standard_life_expectancy')) }}
