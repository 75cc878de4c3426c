-- The inactivity input, typed: the share and the risk of economically inactive people. One row for each analysis and
-- level.
{{ typed_input(source('census_mortality', 'inactivity')) }}
