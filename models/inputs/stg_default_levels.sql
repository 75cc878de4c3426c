-- Typed.
{{ typed_input(ref('default_levels')) }}
