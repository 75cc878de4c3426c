version: 2

models:
  - name: int_release__public_sources
    description: >-
      The kinds of figure that rest only on inputs in the var public_inputs, and so are released exactly.
      One row for each such source.

  - name: int_release__rules
    description: >-
      The rules of the macro released_tables(), from which `census-mortality release` writes the checker's
      evidence. One row for each released table.

  - name: int_release__settings
    description: >-
      The rules of rounding and suppression. It has one row.

  - name: int_release__warnings
    description: >-
      The warnings about the secret that keys the rounding, and about levels that the release leaves out.
      One row for each warning.
    config: {post_hook: "{{ census_mortality.announce_warnings() }}"}

  - name: int_release__covered_ages
    description: >-
      The table covered_ages, with the oldest age that people were due to reach in the place of the oldest
      that anyone lived to. One row for each cohort, design, sex and variable.
    config: {tags: from_cells}

  - name: int_release__influences
    description: >-
      How far one death could move each standardised rate, judged from the people who were due to be
      followed. One row for each design, cohort, level, sex and age range.
    config: {tags: from_cells}

  - name: int_release__people_by_age
    description: >-
      The people who were due to be followed at each age, whether or not they lived to it. One row for
      each design, cohort, level, sex and age.
    config: {tags: from_cells}

  - name: int_release__rate_keys
    description: >-
      The table int_rates__rate_keys, with ages and caveats that don't depend on who died. One row for
      each group and cause.
    config: {tags: from_cells}

  - name: int_release__regional_people
    description: >-
      The people of the regional model, and how far one death could move a direct rate. One row for each
      cohort, region, variable and level.
    config: {tags: from_census}

  - name: int_release__trend_conditions
    description: >-
      The table int_gaps__trend_conditions, from the ages that people were due to reach. One row for each
      cohort, weighting, sex, age range, variable and level.
    config: {tags: from_cells}

  - name: int_release__band_rows
    description: >-
      The cells of the groups' released life tables, before rounding. One row for each group, cause and
      age band.
    config: {tags: from_cells}

  - name: int_release__cell_rows
    description: >-
      The registered deaths and person-years behind the released life tables and smoothed rates. One row
      for each source, period, population group, region, sex and age band.
    config: {tags: from_tables}

  - name: int_release__life_table_limits
    description: >-
      The first age, the open band and the end of each group's released life table. One row for each
      cohort, weighting, sex, variable and level.
    config: {tags: from_cells}

  - name: int_release__stratum_rows
    description: >-
      The linkage strata and the pooled cells, under the names that may be released. One row for each
      large stratum or cell, and one for all the small strata, and for all the small cells of each
      weighting and reason.
    config: {tags: from_deaths}

  - name: int_release__subpopulation_rows
    description: >-
      The sub-population life tables, and whether each may be shown. One row for each period, sex,
      breakdown, level and age.
    config: {tags: from_tables}

  - name: int_release__complements
    description: >-
      The counts that are suppressed only to hide other counts, which is complementary suppression. One
      row for each such count.

  - name: int_release__known_sums
    description: >-
      The sums that a reader could form, within and across the released tables. One row for each count
      that is a total, and each family of counts that are its parts.

  - name: int_release__listed
    description: >-
      Every unweighted count that a release shows or rests on. One row for each count of each row that may
      be released.

  - name: int_release__listed_for_fits
    description: >-
      The counts behind the released regressions, regional model and cohort sizes. One row for each count
      of each row.
    config: {materialized: ephemeral}

  - name: int_release__listed_for_life_tables
    description: >-
      The counts behind the released life tables and smoothed rates. One row for each age band of a table,
      and one for the whole table.
    config: {materialized: ephemeral}

  - name: int_release__listed_for_links
    description: >-
      The counts behind the released tables about linkage and coding. One row for each count of each row.
    config: {materialized: ephemeral}

  - name: int_release__listed_for_rates
    description: >-
      The counts behind the released rates and the groups' life tables. One row for each rate, and for
      each age band of a life table.
    config: {materialized: ephemeral}

  - name: int_release__near_cells
    description: >-
      The counts whose people differ from a wider row's by only a few. One row for each such count.

  - name: int_release__rounded
    description: >-
      Each count after rounding, whether its row may be named, and the least and the most that a reader
      could take it to be. One row for each row of int_release__listed.

  - name: int_release__rounding_draws
    description: >-
      The random draw that decides how each key is rounded. One row for each key. It is as confidential as
      the exact counts.

  - name: int_release__row_bases
    description: >-
      The counts behind each row that may be released, both exact and as released. One row for each such
      row, named by `place`.

  - name: int_release__wider_conditions
    description: >-
      The conditions that follow from another, such as a decile's quintile or a cause's broad cause. One
      row for each design, cohort, condition and wider condition.

  - name: int_release__bi_ages
    description: >-
      The table int_bi__ages, from the ages that people were due to reach. One row for each design, year
      and variable that is known in that year.
    config: {tags: from_cells}

  - name: int_release__bi_life_methods
    description: >-
      The table int_bi__life_methods, for the released life tables. One row for each design, year,
      variable and sex.
    config: {tags: from_cells}

  - name: int_release__bi_rates
    description: >-
      The recommended rates, from the released figures. One row for each design, year, variable and level:
      in all, for each sex, and for each broad cause.
    config: {tags: from_cells}

  - name: int_release__bi_years
    description: >-
      The years of the schema bi, with the deaths that rounding can hide in a count. One row for each
      design and year.
    config: {materialized: ephemeral}

  - name: int_release__cause_contributions
    description: >-
      The released cause_contributions, with the weighting of the schema bi too. One row for each cohort,
      weighting, sex, variable, level and cause.
    config: {tags: from_cells}

  - name: int_release__fits
    description: >-
      The levels of every regression, and whether each may have its ratio. One row for each kind of fit,
      analysis, cohort and level that may be named.
    config: {tags: from_cells}

  - name: int_release__group_fits
    description: >-
      The groups' partial life expectancies and gaps that may be released. One row for each group and
      figure; the column `kind` says which kind of figure, as in int_gaps__life_table_fits.
    config: {tags: from_cells}

  - name: int_release__life_tables
    description: >-
      The life tables of the registered deaths, from rounded counts. One row for each period, population
      group, region, sex and age band of the input.
    config: {tags: from_tables}

  - name: int_release__rates
    description: >-
      The standardised rates and their variances, made from rounded deaths and person-years. One row for
      each group and cause.
    config: {tags: from_cells}

  - name: int_release__regional_fits
    description: >-
      The estimates of the regional model that may be released, with their rounded deaths and
      person-years. One row for each row of int_smoothing__regional_fits.
    config: {tags: from_census}

  - name: int_release__trends
    description: >-
      The changes and slopes of the released figures. One row for each source, weighting, sex, age range,
      cause, variable, level and measure.
    config: {tags: from_cells}

  - name: int_release__years_of_life
    description: >-
      The released years_of_life, with the weighting of the schema bi too. One row for each cohort,
      weighting, sex, age range, cause, variable and level.
    config: {tags: from_cells}
