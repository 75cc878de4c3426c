-- The lookup pooling_groups, typed. One row for each named group of levels that a pooling rule can use.
{{ typed_input(ref('pooling_groups')) }}
