-- Typed.
{{ typed_input(ref('icd_ranges')) }}
