{{ typed_input(plan(), 'mortality_counts') }}
