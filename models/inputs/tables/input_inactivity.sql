{{ typed_input(plan(), 'inactivity') }}
