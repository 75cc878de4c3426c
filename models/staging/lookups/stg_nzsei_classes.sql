-- The lookup nzsei_classes, typed. One row for each occupational class, with its lowest score.
{{ typed_input(ref('nzsei_classes')) }}
