-- The official_life_tables input, typed. One row for each period, population group, sex and age.
{{ typed_input(source('census_mortality', 'official_life_tables')) }}
