{{ typed_input(plan(), 'populations') }}
