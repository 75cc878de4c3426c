-- Typed.
{{ typed_input(source('census_mortality', 'annual_counts')) }}
