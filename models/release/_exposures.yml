version: 2

exposures:
  - name: report
    label: report.html
    type: dashboard
    description: The offline report that `census-mortality release` draws from released figures alone.
    owner: {name: census_mortality}
    depends_on:
      - ref('release_bias_adjusted_ratios')
      - ref('release_build_info')
      - ref('release_build_warnings')
      - ref('release_cause_contributions')
      - ref('release_census_mortality_ratios')
      - ref('release_cohort_sizes')
      - ref('release_gaps_by_cause')
      - ref('release_group_life_tables')
      - ref('release_inequality_indices')
      - ref('release_inequality_trends')
      - ref('release_life_expectancy_gaps')
      - ref('release_life_tables')
      - ref('release_linkage_rates')
      - ref('release_linkage_sensitivity')
      - ref('release_model_diagnostics')
      - ref('release_mortality_rates')
      - ref('release_pooled_cells')
      - ref('release_regional_coefficients')
      - ref('release_regional_inequalities')
      - ref('release_regression_ratios')
      - ref('release_smoothed_life_tables')
      - ref('release_smoothed_rates')
      - ref('release_subpopulation_life_tables')
      - ref('release_summary_measures')
      - ref('release_weight_diagnostics')
      - ref('release_weight_validation')
      - ref('release_years_of_life')
