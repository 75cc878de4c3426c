-- Typed.
{{ typed_input(source('census_mortality', 'levels')) }}
