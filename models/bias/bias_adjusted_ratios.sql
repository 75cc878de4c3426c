{{ adjusted_ratios_from(ref('bias_adjustments')) }}
