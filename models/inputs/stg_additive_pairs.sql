-- Typed.
{{ typed_input(ref('additive_pairs')) }}
