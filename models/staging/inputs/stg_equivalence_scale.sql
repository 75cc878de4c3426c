-- The equivalence_scale input, typed: the factors that adjust incomes for household size. One row for each number of
-- adults and children.
{{ typed_input(source('census_mortality', 'equivalence_scale')) }}
