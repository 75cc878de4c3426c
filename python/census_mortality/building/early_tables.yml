# The tables of files that do not list their own: those of versions up to 0.2.0.
inputs:
  [build_plan, build_request, built_models, cause_codes, census_labels, faulty_census_ids,
  household_incomes, input_age_bands, input_annual_counts, input_causes, input_census,
  input_cohorts, input_death_registrations, input_deaths, input_deprivation_groups,
  input_equivalence_scale, input_icd_ranges, input_inactivity, input_levels,
  input_mortality_counts, input_nzsei_classes, input_official_life_tables, input_oldest_deaths,
  input_pooling_groups, input_pooling_rules, input_populations, input_price_index, input_problems,
  input_regressions, input_standard_populations, input_subpopulation_ratios, input_synonyms,
  overgrown_columns, single_ages, source_columns, source_texts, source_values]
lookups:
  [age_bands, causes, default_levels, deprivation_groups, icd_ranges, nzsei_classes,
  pooling_groups, pooling_rules, standard_populations, synonyms]
main:
  [bias_adjusted_ratios, build_info, build_warnings, census_mortality_ratios, cohort_weights,
  cross_classification, death_weights, expected_survival, inequality_indices, life_expectancy_gaps,
  life_tables, linkage_rates, linkage_risk_ratios, linkage_strata, model_diagnostics,
  mortality_rates, pooled_cells, probable_link_comparison, regional_cells, regional_exclusions,
  regional_inequalities, regional_sensitivity, regional_variation, regression_ratios,
  smoothed_life_tables, smoothed_rates, subpopulation_life_tables, weight_diagnostics,
  weight_validation]
release:
  [bias_adjusted_ratios, build_info, build_warnings, census_mortality_ratios, cross_classification,
  expected_survival, inequality_indices, life_expectancy_gaps, life_tables, linkage_rates,
  linkage_risk_ratios, linkage_strata, model_diagnostics, mortality_rates, pooled_cells,
  probable_link_comparison, regional_cells, regional_exclusions, regional_inequalities,
  regional_sensitivity, regional_variation, regression_ratios, smoothed_life_tables,
  smoothed_rates, subpopulation_life_tables, weight_diagnostics, weight_validation]
work:
  [bias_adjustments, bias_fits, census_profiles, coding_totals, count_cells, death_cells,
  death_tallies, index_parts, life_table_fits, life_table_warnings, linked_death_classes,
  linked_deaths, person_time, pooled_counts, pooled_strata, pooled_tallies, probable_link_tallies,
  raking_cells, raking_factors, rate_cells, rate_estimates, rate_person_time, rate_products,
  rate_rows, rate_shares, rate_sums, rate_warnings, record_cells, regional_deaths, regional_fits,
  regional_levels, regional_omissions, regional_person_time, registration_cells, regression_fits,
  regression_plans, release_draws, release_keys, release_warnings, rounded_count_cells,
  rounded_fits, rounded_life_tables, rounded_rates, rounded_regional, rounded_smoothing,
  rounded_smoothing_fits, rounded_table_fits, ruled_cells, scaling_cells, smoothing_fits,
  smoothing_warnings, stratum_cells, stratum_counts, subpopulation_counts, subpopulation_fits,
  survivor_cells, survivor_strata, variable_levels, weight_warnings, weighted_codings]
