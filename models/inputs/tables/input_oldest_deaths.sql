{{ typed_input(plan(), 'oldest_deaths') }}
