{{ typed_input(plan(), 'price_index') }}
