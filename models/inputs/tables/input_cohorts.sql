{{ typed_input(plan(), 'cohorts') }}
