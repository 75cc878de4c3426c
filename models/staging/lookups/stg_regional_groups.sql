-- The lookup regional_groups, typed. One row for each ethnic group of the regional model.
{{ typed_input(ref('regional_groups')) }}
