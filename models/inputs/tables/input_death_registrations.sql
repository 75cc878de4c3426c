{{ typed_input(plan(), 'death_registrations') }}
