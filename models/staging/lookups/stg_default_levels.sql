-- The lookup default_levels, typed: the shipped ranks of the usual variables. One row for each variable and level.
{{ typed_input(ref('default_levels')) }}
