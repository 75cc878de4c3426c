-- The lookup deprivation_groups, typed. One row for each decile of deprivation, with its group and quintile.
{{ typed_input(ref('deprivation_groups')) }}
