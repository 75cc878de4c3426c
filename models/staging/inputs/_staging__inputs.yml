version: 2

models:
  - name: stg_deaths
    description: >-
      The deaths input, typed, with each death's age bands, deprivation group, cause and time of death.
      One row for each row of the input, which is one death or n identical deaths. These are unit records.
    config: {tags: from_deaths}

  - name: stg_census
    description: >-
      The people of the census. One row for each row of the input. Their categories are stored as two
      numbers, core and detail, which int_staging__census_cores and int_staging__census_details explain.
      These are unit records.
    config: {materialized: ephemeral, tags: from_census}

  - name: stg_follow_up
    description: The follow_up input, typed. One row for each row of the input. These are unit records.
    config: {tags: from_follow_up, meta: {holds_ids: true}}

  - name: stg_settings
    description: >-
      The vars of the build, after they have been checked. It has one row, with a typed column for each
      var.

  - name: stg_cohorts
    description: >-
      The cohorts input, typed: how long each census was followed. One row for each census.
    config: {tags: from_cohorts}

  - name: stg_annual_counts
    description: >-
      The annual_counts input, typed: the deaths and populations of single years. One row for each year,
      population, sex and age.
    config: {tags: from_annual_counts}

  - name: stg_boundaries
    description: >-
      The boundaries input, typed: the outlines for the report's map. One row for each ring of a
      region's outline.
    config: {tags: from_boundaries}

  - name: stg_cause_groups
    description: >-
      The cause_groups input, typed: the user's own groups of causes. One row for each range of ICD
      codes in a group.
    config: {tags: from_cause_groups}

  - name: stg_census_coverage
    description: >-
      The census_coverage input, typed: the share of people whom the census counted. One row for each
      group of people that the input names.
    config: {tags: from_coverage}

  - name: stg_death_registrations
    description: >-
      The death_registrations input, typed. One row for each registered death, or for n identical
      deaths. These are unit records.
    config: {tags: from_death_registrations}

  - name: stg_equivalence_scale
    description: >-
      The equivalence_scale input, typed: the factors that adjust incomes for household size. One row
      for each number of adults and children.
    config: {tags: from_equivalence_scale}

  - name: stg_inactivity
    description: >-
      The inactivity input, typed: the share and the risk of economically inactive people. One row for
      each analysis and level.
    config: {tags: from_inactivity}

  - name: stg_labels
    description: >-
      The labels input, typed: the names that the user wants the report to show. One row for each
      variable and level.
    config: {tags: from_labels}

  - name: stg_levels
    description: >-
      The levels input, typed: the user's ranks of levels. One row for each variable and level.
    config: {tags: from_levels}

  - name: stg_mortality_counts
    description: >-
      The mortality_counts input, typed: a table of registered deaths. One row for each period, sex,
      age, cause and combination of categories.
    config: {tags: from_counts}

  - name: stg_official_life_tables
    description: >-
      The official_life_tables input, typed. One row for each period, population group, sex and age.
    config: {tags: from_official_life_tables}

  - name: stg_oldest_deaths
    description: >-
      The oldest_deaths input, typed: later deaths at the oldest ages. One row for each year,
      population, sex and year of age.
    config: {tags: from_oldest_deaths}

  - name: stg_populations
    description: >-
      The populations input, typed: person-years at risk. One row for each period, sex, age and
      combination of categories.
    config: {tags: from_tables}

  - name: stg_price_index
    description: >-
      The price_index input, typed: the price level at each census. One row for each cohort.
    config: {tags: from_price_index}

  - name: stg_regressions
    description: The regressions input, typed, with its defaults filled in. One row for each analysis.
    config: {tags: from_regressions}

  - name: stg_standard_life_expectancy
    description: >-
      The standard_life_expectancy input, typed: the years of life that a death costs. One row for each
      age or age band.
    config: {tags: from_standard_life_expectancy}

  - name: stg_subpopulation_ratios
    description: >-
      The subpopulation_ratios input, typed: supplied shares and rate ratios of groups. One row for each
      period, sex, breakdown, level and age.
    config: {tags: from_subpopulation_ratios}
