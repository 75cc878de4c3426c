{{ under_one_key(ref('life_tables'), ref('subpopulation_fits')) }}
