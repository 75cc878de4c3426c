-- Typed.
{{ typed_input(ref('nzsei_classes')) }}
