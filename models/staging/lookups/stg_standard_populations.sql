-- The lookup standard_populations, typed. One row for each standard population and age band, with its weight.
{{ typed_input(ref('standard_populations')) }}
