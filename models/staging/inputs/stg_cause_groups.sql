-- The cause_groups input, typed: the user's own groups of causes. One row for each range of ICD codes in a group.
{{ typed_input(source('census_mortality', 'cause_groups')) }}
