version: 2

models:
  - name: int_rates__age_bands
    description: >-
      The age band that each age falls in, and that band's weight in the standard population. One row
      for each banding, age range and age.

  - name: int_rates__group_person_time
    description: The person-years of each group in each age band. One row for each group and age band.

  - name: int_rates__groups
    description: >-
      The groups that have rates, each with its reference level and the caveats that apply to all its
      figures. One row for each group: a level within a cohort, weighting, sex and age range.
    config: {materialized: ephemeral}

  - name: int_rates__causes
    description: The causes for which each cohort has rates. One row for each design, cohort and cause.
    config: {materialized: ephemeral}

  - name: int_rates__rate_keys
    description: The list of rates to make, numbered by rate_row. One row for each group and cause.

  - name: int_rates__group_members
    description: >-
      Maps a level and sex to the groups in which its deaths count: the group of that sex, and the group
      of both sexes. One row for each total_group_id, level_number and group_id.

  - name: int_rates__cohort_ages
    description: >-
      The age band of each age in each cohort, and the years of life that a death at that age costs. One
      row for each cohort, weighting, sex, age range and age.

  - name: int_rates__cohort_bands
    description: >-
      The first and last age of each age band in each cohort. One row for each cohort, weighting, sex,
      age range and age band.

  - name: int_rates__deaths_by_cause
    description: >-
      The deaths that enter the rates, under each cause in which they count. One row for each row of
      death_cells under its broad cause, and another for each further cause that holds a share of it.
    config: {materialized: ephemeral}

  - name: int_rates__years_lost_per_death
    description: >-
      The years of life that a death costs, for years of life lost. One row for each banding and age.

  - name: int_rates__official_expected_deaths
    description: >-
      The deaths that each group would have at the rates of the official life table, for SMRs under
      smr_reference: official. One row for each group and age band.

  - name: int_rates__by_band
    description: >-
      The deaths, person-years and death rate in each age band, from which every rate is summed. One row
      for each group, cause and age band.

  - name: int_rates__standardised
    description: >-
      The age-standardised rate, with its deaths, person-years and expected deaths. One row for each
      group and cause.

  - name: int_rates__variances
    description: >-
      The standardised rates with the variance of each of their figures, found by linearisation. One row
      for each group and cause.

  - name: int_rates__confidence_limits
    description: >-
      The standardised rates with the 95% confidence limits of each count and rate. One row for each
      group and cause.

  - name: int_rates__variance_cells
    description: >-
      The cells whose weights add to a variance, with the exact ages between which they change the
      person-time. One row for each weighted cell of deaths under each cause, and for each cell of a
      survey's survivors.
    config: {materialized: ephemeral}

  - name: int_rates__variance_cell_bands
    description: >-
      The age bands that a cell of int_rates__variance_cells passes through, from its first age to its
      last. One row for each cohort, weighting, sex, pair of first and last ages, and band between them.

  - name: int_rates__variance_blocks_by_level
    description: >-
      The terms of a variance that people share with the others in their block, which is a stratum or a
      survey's cluster. One row for each level, age band, cause and block.

  - name: int_rates__variance_blocks
    description: >-
      Each stratum's or cluster's contribution to the variance of a group's rates. One row for each
      group, age band, cause and block, which is a stratum or a cluster of one sex.

  - name: int_rates__variance_lost_time_by_level
    description: >-
      The terms that uncertain person-time adds to a variance, since the weights change both deaths and
      the time that they lose. One row for each level, cause and pair of age bands.

  - name: int_rates__variance_band_pairs
    description: >-
      The pairs of age bands that have a lost-time term of a variance. One row for each cohort,
      weighting, sex, age range and pair of bands.
    config: {materialized: ephemeral}

  - name: int_rates__variance_lost_time
    description: >-
      The contribution of uncertain person-time to the variance of each rate. One row for each group,
      cause and pair of age bands.

  - name: int_rates__variance_influences
    description: >-
      How far one more death, or one lost person-year, in an age band moves each figure of
      mortality_rates. One row for each target rate, source rate and age band.

  - name: int_rates__index_fits
    description: >-
      The slope and relative indices of inequality, and how far one more death in an age band moves
      each. One row for each index, ranked level and age band.

  - name: int_rates__index_variances
    description: >-
      The slope and relative indices of inequality by both methods, with their variances. One row for
      each cohort, weighting, sex, age range, cause and ordered variable.

  - name: int_rates__regressions_to_fit
    description: >-
      The regressions to fit, with their defaults and names resolved. One row for each analysis and each
      cohort that has its variables and its weighting.

  - name: int_rates__regression_fits
    description: >-
      The fitted ratios of the regressions, with their variances. One row for each analysis, cohort and
      level.
    config: {alias: regression_fits}

  - name: int_rates__table_warnings
    description: >-
      Warnings about how a table of counts was read, where the user may have meant something else. One
      row for each warning.
    config: {tags: from_counts}

  - name: int_rates__left_out_warnings
    description: >-
      Warnings about what the periods, the ranks, the further causes or a regression leave out. One row
      for each warning.
    config: {materialized: ephemeral}

  - name: int_rates__implausible_warnings
    description: >-
      Warnings of results that few populations have, and that a misread code or unit would give. One row
      for each warning.
    config: {materialized: ephemeral}

  - name: int_rates__warnings
    description: All the warnings about the rates. One row for each warning.
    config: {post_hook: "{{ census_mortality.announce_warnings() }}"}
    data_tests:
      - has_no_warnings

  - name: int_rates__weight_misses
    description: >-
      How well each weight meets the actual deaths of the compared variables that the death record has
      too. One row for each cohort, weighting, variable and level.
    config: {tags: from_census}

  - name: int_rates__age_factors
    description: >-
      Corrects the age band in which a variable starts or ends. One row for each such band of a
      variable, within a cohort, weighting, sex, age range and cause.

  - name: int_rates__standard_shares
    description: >-
      Each age band's share of the standard population, for each group. One row for each group and age
      band in which the group has a row of person-time.
    config: {materialized: ephemeral}

  - name: int_rates__adjustment_parts
    description: >-
      The rates that are averaged to give each adjusted rate. One row for each rate, set of variables
      that it is adjusted for, and part.

  - name: int_rates__sex_mixes
    description: >-
      Whether the mix of sexes moves a ratio that is standardised by age alone. One row for each rate of
      both sexes that can be divided by sex.
    config: {materialized: ephemeral}

  - name: int_rates__covariances_of_parts
    description: >-
      What the parts of an adjusted rate share, as a factor for its variance. One row for each adjusted
      rate whose parts have a stratum or a survey's cluster in common.

  - name: int_rates__adjusted
    description: >-
      The rates standardised by age and sex, with their variances. One row for each group and cause.
    config: {materialized: ephemeral}

  - name: int_rates__adjusted_limits
    description: >-
      The adjusted rates with their confidence limits and ratios. One row for each group and cause.
    config: {materialized: ephemeral}

  - name: int_rates__calendar_years
    description: >-
      How each level's person-time at each age is spread over calendar years, for SMRs under
      smr_reference: official. One row for each cohort, level, sex, age and year.
    config: {materialized: ephemeral}

  - name: int_rates__coding_warnings
    description: >-
      Warnings that the census and the death record often disagree on a variable of the strata. One row
      for each warning.
    config: {materialized: ephemeral}
