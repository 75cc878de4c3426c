-- Typed.
{{ typed_input(ref('rule_set_options')) }}
