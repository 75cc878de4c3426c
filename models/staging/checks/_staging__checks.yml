version: 2

models:
  - name: int_staging__problems
    description: >-
      Every error, warning and note about the inputs, with a count of its rows and the first five
      examples. One row for each file, column and problem.

  - name: int_staging__age_problems
    description: >-
      Checks that the age bands of each table follow one another, with no gap or overlap. One row for
      each problem found.

  - name: int_staging__annual_problems
    description: >-
      Checks that annual_counts and oldest_deaths fit the other years and tables that they need. One row
      for each problem found.
    config: {tags: from_tables}

  - name: int_staging__cause_problems
    description: >-
      Checks the var causes, and the ranges of codes in cause_groups. One row for each problem found.
    config: {materialized: ephemeral}

  - name: int_staging__code_problems
    description: >-
      Finds codes that may not mean what they were read as, such as an age of 99 that means unknown. One
      row for each problem found.

  - name: int_staging__cohort_problems
    description: >-
      Checks that the inputs agree about each cohort, and that it can be weighted. One row for each
      problem found.

  - name: int_staging__count_problems
    description: >-
      Checks that the rows of mortality_counts agree with each other, and that their causes are known.
      One row for each problem found.
    config: {tags: from_counts}

  - name: int_staging__coverage_problems
    description: >-
      Checks that each row of census_coverage applies to someone, and that each person has exactly one
      row. One row for each problem found.
    config: {tags: from_coverage}

  - name: int_staging__death_problems
    description: >-
      Checks that deaths don't contradict themselves, each other or their cohort's follow-up. One row
      for each problem found.
    config: {tags: from_deaths}

  - name: int_staging__figure_problems
    description: >-
      Finds tables by age whose figures seem to be in the wrong unit, or don't add up to their totals.
      One row for each problem found.
    config: {tags: from_tables}

  - name: int_staging__follow_up_problems
    description: Gives the faults of the follow-up file their row numbers. One row for each problem found.
    config: {tags: from_follow_up}

  - name: int_staging__key_problems
    description: >-
      Checks that no row of a small input or a lookup repeats the key of another row. One row for each
      problem found.

  - name: int_staging__level_problems
    description: >-
      Checks the ranks of levels, and the levels that the vars of the regional model name. One row for
      each problem found.

  - name: int_staging__life_table_problems
    description: >-
      Checks that official life tables and supplied ratios can make a life table. One row for each
      problem found.
    config: {tags: from_tables}

  - name: int_staging__link_problems
    description: Checks that each linked death agrees with its census record. One row for each problem found.
    config: {tags: from_census}

  - name: int_staging__lookup_problems
    description: Checks that the lookups give each value exactly one meaning. One row for each problem found.

  - name: int_staging__population_problems
    description: >-
      Checks that the populations cover every death in mortality_counts. One row for each problem found.
    config: {tags: from_counts}

  - name: int_staging__recode_problems
    description: >-
      Finds codes that the settings name but no row has, and levels that look like two spellings of one.
      One row for each problem found.
    config: {materialized: ephemeral}

  - name: int_staging__registration_problems
    description: >-
      Checks that death registrations fit the populations at risk, and don't leave too much to impute.
      One row for each problem found.
    config: {tags: from_tables}

  - name: int_staging__regression_problems
    description: >-
      Checks that the regressions and the inactivity figures fit the data. One row for each problem
      found.
    config: {tags: from_cells}

  - name: int_staging__report_problems
    description: >-
      Finds labels that clash or name nothing, and regions that the map would lack. One row for each
      problem found.
    config: {tags: from_labels}

  - name: int_staging__rule_problems
    description: >-
      Checks that each rule set in use has the same labels as the lookups and the deaths. One row for
      each problem found.

  - name: int_staging__scale_problems
    description: >-
      Finds ordered variables that may run the wrong way, or that have no order. One row for each
      problem found.

  - name: int_staging__value_problems
    description: >-
      Finds single values that can't be read or are out of range, and lists the problems that the
      planner found. One row for each problem found.
