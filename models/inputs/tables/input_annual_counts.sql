{{ typed_input(plan(), 'annual_counts') }}
