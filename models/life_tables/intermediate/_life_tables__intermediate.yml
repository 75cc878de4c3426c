version: 2

models:
  - name: int_life_tables__registered_cells
    description: >-
      Registered deaths and person-years, from mortality_counts and annual_counts. One row for each
      period, population group, region, sex and age band.

  - name: int_life_tables__with_open_band
    description: >-
      Registered deaths and person-years, with each table's empty oldest ages gathered into its open
      band. One row for each period, population group, region, sex and age band.

  - name: int_life_tables__population_fits
    description: >-
      The life tables of whole populations, both official and from counts. One row for each source,
      period, population group, region, sex and age.

  - name: int_life_tables__subpopulation_fits
    description: >-
      The life tables of sub-populations, with the people and deaths that they rest on. One row for each
      period, sex, breakdown, level and age.

  - name: int_life_tables__all_tables
    description: >-
      The survivors and life expectancies of whole populations and of sub-populations, under one key.
      One row for each source, period, sex, breakdown, level and age.
    config: {materialized: ephemeral}

  - name: int_life_tables__reference_groups
    description: >-
      The population that each population of the counts is compared with, besides the whole population.
      One row for each period and population that is not itself a reference.

  - name: int_life_tables__warnings
    description: The warnings about life tables. One row for each warning.
    config: {post_hook: "{{ census_mortality.announce_warnings() }}"}
    data_tests:
      - has_no_warnings
