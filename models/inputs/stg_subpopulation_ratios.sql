-- Typed.
{{ typed_input(source('census_mortality', 'subpopulation_ratios')) }}
