-- The lookup age_bands, typed. One row for each broad age band of the linkage strata.
{{ typed_input(ref('age_bands')) }}
