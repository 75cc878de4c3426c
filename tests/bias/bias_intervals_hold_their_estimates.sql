{{ unsound_estimates('bias_adjusted_ratios', {'ratio': 'true', 'rii': 'true'}) }}
union all
{{ unsound_estimates('census_mortality_ratios', {'weighted_ratio': 'true'}) }}
union all
{{ unsound_estimates('linkage_risk_ratios', {'ratio': 'true'}) }}
union all
{{ missing_rows('census_mortality_ratios', 'from ' ~ ref('int_bias__deaths_by_each_coding'), 'cohort, variable, level') }}
union all
{{ missing_rows(
    'bias_adjusted_ratios', 'select analysis, cohort, adjustment, level from ' ~ ref('int_bias__adjustments'),
    'analysis, cohort, adjustment, level'
) }}
