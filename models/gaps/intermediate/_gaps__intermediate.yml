version: 2

models:
  - name: int_gaps__life_table_limits
    description: >-
      The first age, the open band and the end of each group's life table. One row for each cohort,
      weighting, sex, variable and level.

  - name: int_gaps__life_table_bands
    description: >-
      The age bands of the groups' life tables. One row for each variable in a cohort, weighting and
      sex, and each band of int_rates__age_bands, with the life table's band that it joins.

  - name: int_gaps__life_table_cells
    description: >-
      The deaths and person-years from which each group's life table is made. One row for each group,
      cause and age band.

  - name: int_gaps__life_table_spans
    description: >-
      The ages over which each partial life expectancy is measured. One row for each variable in a
      cohort, weighting and sex, and each age range that its life tables cover completely.

  - name: int_gaps__variance_blocks
    description: >-
      Each stratum's or cluster's contribution to the variance of a group's life table. One row for each
      group, age band, cause and block, which is a stratum or a cluster of one sex.

  - name: int_gaps__variance_lost_time
    description: >-
      The contribution of uncertain person-time to the variance of a group's life table. One row for
      each group, sex, cause and pair of age bands.

  - name: int_gaps__life_table_fits
    description: >-
      The groups' life tables, partial life expectancies and gaps, with their variances. One row for
      each group and figure; the column `kind` says which kind of figure.

  - name: int_gaps__life_expectancy_gaps
    description: >-
      Each group's gap in life expectancy to its reference level, with the ages that the gap covers. One
      row for each cohort, weighting, sex, variable and level other than the reference.

  - name: int_gaps__years_of_life_lost
    description: >-
      The years of life lost, in total and standardised by age, with their variances. One row for each
      group and cause.

  - name: int_gaps__partial_expectancies
    description: Each group's life expectancy within its age range, with its variance. One row for each group.

  - name: int_gaps__trend_conditions
    description: >-
      The ages, sexes and age bands that a level covers, which must agree between two cohorts for a
      trend to be measured. One row for each cohort, weighting, sex, age range, variable and level.

  - name: int_gaps__summary_terms
    description: >-
      The summary measures of inequality, and how far each level's value moves them. One row for each
      variable's summary, outcome, measure and level.

  - name: int_gaps__design_effects
    description: >-
      The variance of each summary measure, divided by what it would be if its levels were independent.
      One row for each variable's summary, outcome and measure.

  - name: int_gaps__expected_deaths
    description: >-
      Each level's deaths of all causes, beside those expected if its variable made no difference. One
      row for each group whose level is known and whose deaths are known.
    config: {materialized: ephemeral}

  - name: int_gaps__variable_tests
    description: >-
      The chance of seeing such differences between a variable's levels if they had the same death
      rates. One row for each cohort, weighting, sex, age range and variable with two levels to compare.
    config: {materialized: ephemeral}

  - name: int_gaps__comparisons
    description: >-
      What is known of each comparison besides its estimate: whether its variable's levels differ, and
      what could bias it. One row for each group, and for each variable's total.

  - name: int_gaps__trend_figures
    description: >-
      The figures whose trends are measured, with what must agree for two cohorts to be compared. One
      row for each cohort, source, weighting, sex, age range, cause, variable, level and measure.
    config: {materialized: ephemeral}

  - name: int_gaps__level_shares
    description: >-
      Each level's share of its variable's person-time and deaths, beside the shares whose level is
      missing. One row for each cohort, weighting, sex, age range, variable and level.
    config: {materialized: ephemeral}

  - name: int_gaps__trends
    description: >-
      The change in each figure from its first cohort to its last, and its slope over all comparable
      cohorts. One row for each source, weighting, sex, age range, cause, variable, level and measure.
