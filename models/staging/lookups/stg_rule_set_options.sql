-- The lookup rule_set_options, typed. One row for each family of rule sets, named by the start of their names.
{{ typed_input(ref('rule_set_options')) }}
