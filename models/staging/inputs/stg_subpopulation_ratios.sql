-- The subpopulation_ratios input, typed: supplied shares and rate ratios of groups. One row for each period, sex,
-- breakdown, level and age.
{{ typed_input(source('census_mortality', 'subpopulation_ratios')) }}
