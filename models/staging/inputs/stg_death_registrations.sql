-- The death_registrations input, typed. One row for each registered death, or for n identical deaths. These are unit
-- records.
{{ typed_input(source('census_mortality', 'death_registrations')) }}
