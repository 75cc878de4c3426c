-- Typed.
{{ typed_input(ref('causes')) }}
