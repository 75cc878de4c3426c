-- Typed.
{{ typed_input(ref('default_groupings')) }}
