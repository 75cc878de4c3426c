-- Typed.
{{ typed_input(source('census_mortality', 'price_index')) }}
