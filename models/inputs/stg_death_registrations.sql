-- Typed.
{{ typed_input(source('census_mortality', 'death_registrations')) }}
