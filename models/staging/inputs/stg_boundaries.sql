-- The boundaries input, typed: the outlines for the report's map. One row for each ring of a region's outline.
{{ typed_input(source('census_mortality', 'boundaries')) }}
