version: 2

exposures:
  - name: report
    label: report.html
    type: dashboard
    description: The offline report that `census-mortality release` draws from released figures alone.
    owner: {name: census_mortality}
    depends_on:
      - ref('census_mortality', 'release_bi_gap_causes')
      - ref('census_mortality', 'release_bi_life_expectancy')
      - ref('census_mortality', 'release_bi_linkage')
      - ref('census_mortality', 'release_bi_rates')
      - ref('census_mortality', 'release_bi_rates_by_sex')
      - ref('census_mortality', 'release_bi_trends')
      - ref('census_mortality', 'release_bias_adjusted_ratios')
      - ref('census_mortality', 'release_build_info')
      - ref('census_mortality', 'release_build_warnings')
      - ref('census_mortality', 'release_cause_contributions')
      - ref('census_mortality', 'release_census_mortality_ratios')
      - ref('census_mortality', 'release_cohort_sizes')
      - ref('census_mortality', 'release_gap_verdicts')
      - ref('census_mortality', 'release_gaps_by_cause')
      - ref('census_mortality', 'release_group_life_tables')
      - ref('census_mortality', 'release_inequality_indices')
      - ref('census_mortality', 'release_inequality_trends')
      - ref('census_mortality', 'release_life_expectancy_gaps')
      - ref('census_mortality', 'release_life_tables')
      - ref('census_mortality', 'release_linkage_rates')
      - ref('census_mortality', 'release_linkage_sensitivity')
      - ref('census_mortality', 'release_model_diagnostics')
      - ref('census_mortality', 'release_mortality_rates')
      - ref('census_mortality', 'release_pooled_cells')
      - ref('census_mortality', 'release_regional_coefficients')
      - ref('census_mortality', 'release_regional_inequalities')
      - ref('census_mortality', 'release_regression_ratios')
      - ref('census_mortality', 'release_smoothed_life_tables')
      - ref('census_mortality', 'release_smoothed_rates')
      - ref('census_mortality', 'release_subpopulation_life_tables')
      - ref('census_mortality', 'release_summary_measures')
      - ref('census_mortality', 'release_trend_verdicts')
      - ref('census_mortality', 'release_weight_diagnostics')
      - ref('census_mortality', 'release_weight_validation')
      - ref('census_mortality', 'release_years_of_life')
