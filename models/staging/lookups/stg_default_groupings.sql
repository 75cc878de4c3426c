-- The lookup default_groupings, typed: variables that are made by merging the levels of a census column. One row for
-- each variable and merged level.
{{ typed_input(ref('default_groupings')) }}
