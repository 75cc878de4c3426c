-- Typed.
{{ typed_input(source('census_mortality', 'census_coverage')) }}
