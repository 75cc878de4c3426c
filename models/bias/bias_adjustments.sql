{{ adjustments_from(ref('bias_fits')) }}
