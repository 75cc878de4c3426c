-- The lookup additive_pairs, typed. One row for each pair of variables that has no interaction in the sub-population
-- life tables.
{{ typed_input(ref('additive_pairs')) }}
