-- The levels input, typed: the user's ranks of levels. One row for each variable and level.
{{ typed_input(source('census_mortality', 'levels')) }}
