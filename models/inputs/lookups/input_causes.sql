{{ typed_input(plan(), 'causes') }}
