version: 2

models:
  - name: int_release__public_sources
    description: >-
      The kinds of figure that rest only on inputs in the var public_inputs, and so are released
      exactly. One row for each such source.

  - name: int_release__rules
    description: >-
      The rules of the macro released_tables(), from which `census-mortality release` writes the
      checker's evidence. One row for each released table.

  - name: int_release__settings
    description: The rules of rounding and suppression. It has one row.

  - name: int_release__warnings
    description: >-
      The warnings about the secret that keys the rounding, and about levels that the release leaves
      out. One row for each warning.
    config: {post_hook: "{{ census_mortality.announce_warnings() }}"}

  - name: int_release__band_rows
    description: >-
      The cells of the groups' life tables that may be released. One row for each group, cause and age
      band.
    config: {tags: from_cells}

  - name: int_release__cell_rows
    description: >-
      The registered deaths and person-years behind the released life tables and smoothed rates. One row
      for each source, period, population group, region, sex and age band.
    config: {tags: from_tables}

  - name: int_release__coding_rows
    description: >-
      Linked deaths by each record's coding, including the levels of the census in which no one died.
      One row for each cohort, variable and level.
    config: {materialized: ephemeral}

  - name: int_release__fit_rows
    description: >-
      The fitted ratios of every regression, including the levels in which no one died. One row for each
      kind of fit, analysis, cohort and level.
    config: {tags: from_cells}

  - name: int_release__level_people
    description: >-
      The people of each compared level, which decide whether it may be named. One row for each cohort,
      level, sex and pair of first and last ages at which people were due to be followed.
    config: {materialized: ephemeral}

  - name: int_release__pair_rows
    description: >-
      Linked deaths by both codings, including the pairs of levels that no death has. One row for each
      cohort, variable, level on the death record and level on the census.
    config: {materialized: ephemeral}

  - name: int_release__pooled_rows
    description: >-
      The pooled cells as they may be released. One row for each large cell, and one for all the small
      cells of each cohort, weighting and reason.
    config: {materialized: ephemeral}

  - name: int_release__small_levels
    description: >-
      The levels with too few people to name, and the levels that would give them away. One row for each
      design, cohort, variable and such level.
    config: {materialized: ephemeral}

  - name: int_release__stratum_names
    description: The name under which each linkage stratum is released. One row for each cohort and stratum.
    config: {tags: from_deaths}

  - name: int_release__stratum_rows
    description: >-
      The linkage strata as they may be released. One row for each large stratum, and one for all the
      small strata of a cohort.
    config: {materialized: ephemeral}

  - name: int_release__subpopulation_rows
    description: >-
      The sub-population life tables, and whether each may be shown. One row for each period, sex,
      breakdown, level and age.
    config: {tags: from_tables}

  - name: int_release__tally_rows
    description: >-
      Actual and linked deaths, including the levels of the census in which no one died. One row for
      each cohort, variable and level.
    config: {materialized: ephemeral}

  - name: int_release__weight_scales
    description: >-
      The power of ten nearest to a survey's mean weight, on which scale its weighted figures are
      rounded. One row for each survey.
    config: {materialized: ephemeral}

  - name: int_release__listed_for_fits
    description: >-
      The counts behind the released regressions and regional model. One row for each count of each row.
    config: {materialized: ephemeral}

  - name: int_release__listed_for_links
    description: >-
      The counts behind the released tables about linkage and coding. One row for each count of each
      row.
    config: {materialized: ephemeral}

  - name: int_release__listed_for_cohorts
    description: The count of people behind the released cohort_sizes. One row for each cohort.
    config: {materialized: ephemeral}

  - name: int_release__listed_for_rates
    description: >-
      The counts behind the released rates and the groups' life tables. One row for each rate, and for
      each age band of a life table.
    config: {materialized: ephemeral}

  - name: int_release__listed_for_life_tables
    description: >-
      The counts behind the released life tables and smoothed rates. One row for each age band of a
      table, and one for the whole table.
    config: {materialized: ephemeral}

  - name: int_release__listed
    description: >-
      Every unweighted count that a release shows or rests on. One row for each count of each row that
      may be released.

  - name: int_release__rounding_keys
    description: The keys of everything that a release rounds. One row for each distinct key.

  - name: int_release__rounding_draws
    description: >-
      The random draw that decides how each key is rounded. One row for each key. It is as confidential
      as the exact counts.

  - name: int_release__rounded
    description: >-
      Each count after rounding, whether its row may be named, and the least and the most that a reader
      could take it to be. One row for each row of int_release__listed.

  - name: int_release__reader_bounds
    description: >-
      What a reader knows of each count, from all the released rows that have it. One row for each
      distinct count.

  - name: int_release__wider_conditions
    description: >-
      The conditions that follow from another, such as a decile's quintile or a cause's broad cause. One
      row for each design, cohort, condition and wider condition.
    config: {materialized: ephemeral}

  - name: int_release__known_sums
    description: >-
      The sums that a reader could form, within and across the released tables. One row for each count
      that is a total, and each family of counts that are its parts.

  - name: int_release__complements
    description: >-
      The counts that are suppressed only to hide other counts, which is complementary suppression. One
      row for each such count.

  - name: int_release__row_bases
    description: >-
      The counts behind each row that may be released, both exact and as released. One row for each such
      row, named by `place`.

  - name: int_release__registered_cells
    description: >-
      The registered deaths and person-years of the life tables and smoothed rates, rounded. One row for
      each source, period, population group, region, sex and age band.
    config: {tags: from_tables}

  - name: int_release__ratios
    description: >-
      The regressions' ratios and their variances, moved as the rounding moves their counts. One row for
      each kind of fit, analysis, cohort and level.
    config: {tags: from_cells}

  - name: int_release__bi_years
    description: >-
      The years of the schema bi, with the deaths that rounding can hide in a count. One row for each
      design and year.
    config: {materialized: ephemeral}

  - name: int_release__bi_rates
    description: >-
      The recommended rates, from the released figures. One row for each design, year, variable and
      level: in all, for each sex, and for each broad cause.
    config: {tags: from_cells}

  - name: int_release__cause_contributions
    description: >-
      The released cause_contributions, with the weighting of the schema bi too. One row for each cohort,
      weighting, sex, variable, level and cause.
    config: {tags: from_cells}

  - name: int_release__years_of_life
    description: >-
      The released years_of_life, with the weighting of the schema bi too. One row for each cohort,
      weighting, sex, age range, cause, variable and level.
    config: {tags: from_cells}

  - name: int_release__gaps
    description: >-
      Each group's gap in life expectancy, made from rounded counts. One row for each cohort, weighting,
      sex, variable and level other than the reference.
    config: {materialized: ephemeral}

  - name: int_release__group_cells
    description: >-
      The deaths and person-years of the groups' life tables, rounded. One row for each group, cause and
      age band.
    config: {tags: from_cells}

  - name: int_release__group_fits
    description: >-
      The groups' life tables, partial life expectancies and gaps, made from rounded counts. One row for
      each group and figure; the column `kind` says which kind of figure.
    config: {tags: from_cells}

  - name: int_release__indices
    description: >-
      The slope and relative indices with their variances, made from rounded counts. One row for each
      cohort, weighting, sex, age range, cause and ordered variable.
    config: {tags: from_cells}

  - name: int_release__life_tables
    description: >-
      The life tables from rounded counts, at the ages that may be named. One row for each period,
      population group, region, sex and age.
    config: {materialized: ephemeral}

  - name: int_release__partial_expectancies
    description: >-
      Each group's life expectancy within its age range, made from rounded counts. One row for each
      group.
    config: {tags: from_cells}

  - name: int_release__years_of_life_lost
    description: >-
      The years of life lost and their variances, made from rounded counts. One row for each group and
      cause.
    config: {materialized: ephemeral}

  - name: int_release__rates
    description: >-
      The standardised rates and their variances, made from rounded deaths and person-years. One row for
      each group and cause.
    config: {tags: from_cells}

  - name: int_release__regional_fits
    description: >-
      The estimates of the regional model, moved as the rounding moves their counts. One row for each
      row of int_smoothing__regional_fits.
    config: {tags: from_census}

  - name: int_release__smoothed_tables
    description: >-
      The life tables of the released smoothed rates, with their intervals. One row for each period,
      population group, region, sex and age.
    config: {materialized: ephemeral}

  - name: int_release__smoothed_rates
    description: >-
      The smoothed rates, moved as the rounding moves their counts. One row for each period, population
      group, region, sex and age.
    config: {tags: from_tables}

  - name: int_release__smoothed_table_fits
    description: >-
      The life tables of the released smoothed rates, without intervals. One row for each period,
      population group, region, sex and age.
    config: {tags: from_tables}

  - name: int_release__with_open_band
    description: >-
      The rounded counts from which the released life tables are made, with each table's open band. One
      row for each period, population group, region, sex and age band.
    config: {tags: from_tables}

  - name: int_release__life_table_fits
    description: >-
      The life tables of whole populations, made from rounded counts. One row for each period,
      population group, region, sex and age.
    config: {tags: from_tables}

  - name: int_release__group_tables
    description: >-
      The groups' life tables that are released, with a caveat where a table or its reference has a
      stand-in. One row for each cohort, weighting, sex, variable and level.
    config: {materialized: ephemeral}

  - name: int_release__trends
    description: >-
      The changes and slopes of the released figures. One row for each source, weighting, sex, age
      range, cause, variable, level and measure.
    config: {tags: from_cells}
