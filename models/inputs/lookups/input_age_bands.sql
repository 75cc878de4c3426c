{{ typed_input(plan(), 'age_bands') }}
