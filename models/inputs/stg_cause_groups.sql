-- Typed.
{{ typed_input(source('census_mortality', 'cause_groups')) }}
