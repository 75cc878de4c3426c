-- Typed.
{{ typed_input(ref('pooling_groups')) }}
