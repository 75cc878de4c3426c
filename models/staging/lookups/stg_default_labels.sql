-- The lookup default_labels, typed: the shipped names of variables, levels and causes. One row for each variable and
-- level.
{{ typed_input(ref('default_labels')) }}
