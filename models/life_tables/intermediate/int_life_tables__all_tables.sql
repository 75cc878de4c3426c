-- The survivors and life expectancies of whole populations and of sub-populations, under one key. One row for each
-- source, period, sex, breakdown, level and age.
{{ under_one_key(ref('life_tables'), ref('int_life_tables__subpopulation_fits')) }}
