-- Typed.
{{ typed_input(ref('deprivation_groups')) }}
