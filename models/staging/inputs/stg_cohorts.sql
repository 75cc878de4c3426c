-- The cohorts input, typed: how long each census was followed. One row for each census.
{{ typed_input(source('census_mortality', 'cohorts')) }}
