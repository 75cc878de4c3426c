-- The price_index input, typed: the price level at each census. One row for each cohort.
{{ typed_input(source('census_mortality', 'price_index')) }}
