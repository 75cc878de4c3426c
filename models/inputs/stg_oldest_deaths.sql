-- Typed.
{{ typed_input(source('census_mortality', 'oldest_deaths')) }}
