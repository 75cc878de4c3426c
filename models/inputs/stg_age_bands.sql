-- Typed.
{{ typed_input(ref('age_bands')) }}
