-- Typed.
{{ typed_input(source('census_mortality', 'mortality_counts')) }}
