version: 2

models:
  - name: int_smoothing__age_fits
    description: >-
      Smoothed death rates and their life tables, with the diagnostics of each fit. One row for each
      period, population group, region, sex and age.
    config: {tags: from_tables}

  - name: int_smoothing__warnings
    description: The warnings about the Bayesian models. One row for each warning.
    config: {tags: from_fits, post_hook: "{{ census_mortality.announce_warnings() }}"}
    data_tests:
      - has_no_warnings

  - name: int_smoothing__regional_ages
    description: >-
      The five-year age groups of the regional model, up to 100+. One row for each year of age within
      the var regional_ages.
    config: {materialized: ephemeral}

  - name: int_smoothing__regional_levels
    description: >-
      The regions, ethnic groups and income groups of the regional model, with the reference first. One
      row for each chosen cohort, variable and level.

  - name: int_smoothing__regional_profiles
    description: >-
      The region, ethnic group and income group that each profile has in the regional model. One row for
      each cohort and profile.

  - name: int_smoothing__regional_person_time
    description: >-
      The person-years of the regional model. One row for each cohort, region, sex, age group, ethnic
      group, income group and reason for being left out.

  - name: int_smoothing__regional_deaths
    description: >-
      The deaths of the regional model, with their terms of a variance. One row for each cell of the
      model, linkage stratum, time of death and region_factor.

  - name: int_smoothing__regional_exclusions
    description: >-
      The people and deaths that the regional model leaves out, with the keys that fix their rounding in
      a release. One row for each cohort and reason.

  - name: int_smoothing__regional_fits
    description: >-
      Every estimate of the regional model, direct and Bayesian. One row for each cohort, analysis,
      method, region, variable and level, and one for each cell of the model.
