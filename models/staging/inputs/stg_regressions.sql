-- The regressions input, typed, with its defaults filled in. One row for each analysis.
{{ typed_input(source('census_mortality', 'regressions')) }}
