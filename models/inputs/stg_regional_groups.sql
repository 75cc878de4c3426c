-- Typed.
{{ typed_input(ref('regional_groups')) }}
