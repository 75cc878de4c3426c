{{ typed_input(plan(), 'equivalence_scale') }}
