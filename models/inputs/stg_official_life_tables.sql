-- Typed.
{{ typed_input(source('census_mortality', 'official_life_tables')) }}
