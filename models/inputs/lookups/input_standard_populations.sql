{{ typed_input(plan(), 'standard_populations') }}
