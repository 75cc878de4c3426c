-- The lookup causes, typed. One row for each cause of death, with its broad cause.
{{ typed_input(ref('causes')) }}
