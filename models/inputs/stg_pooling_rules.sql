-- Typed.
{{ typed_input(ref('pooling_rules')) }}
