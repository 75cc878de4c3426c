-- The lookup icd_ranges, typed. One row for each range of ICD codes, with its cause.
{{ typed_input(ref('icd_ranges')) }}
