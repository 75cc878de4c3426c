{{ typed_input(plan(), 'subpopulation_ratios') }}
