{{ typed_input(plan(), 'official_life_tables') }}
