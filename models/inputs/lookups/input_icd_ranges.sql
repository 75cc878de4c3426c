{{ typed_input(plan(), 'icd_ranges') }}
