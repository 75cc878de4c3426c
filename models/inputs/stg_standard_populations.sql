-- Typed.
{{ typed_input(ref('standard_populations')) }}
