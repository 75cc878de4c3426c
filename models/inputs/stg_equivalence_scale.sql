-- Typed.
{{ typed_input(source('census_mortality', 'equivalence_scale')) }}
