-- The lookup pooling_rules, typed: the rules that put deaths into linkage strata. One row for each rule of each rule
-- set.
{{ typed_input(ref('pooling_rules')) }}
