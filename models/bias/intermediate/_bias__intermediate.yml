version: 2

models:
  - name: int_bias__fits
    description: >-
      The regressions behind the bias analyses: on linked deaths, on unlinked data, weighted, and of the
      chance of linkage. One row for each kind of fit, analysis, cohort and level.

  - name: int_bias__adjustments
    description: >-
      The fitted ratios under each adjustment of the occupational class paper. One row for each
      analysis, cohort, adjustment and level.

  - name: int_bias__deaths_by_each_coding
    description: >-
      Linked deaths, counted once by the census's coding and once by the death record's. One row for
      each cohort, variable and level.

  - name: int_bias__weighted_coding_ratios
    description: >-
      Census-mortality ratios among all deaths, linked or not, with their variances. One row for each
      cohort, variable and level.

  - name: int_bias__sensitivity_bands
    description: >-
      The person-years and standard weights of each rate whose ratio is tested for sensitivity to
      linkage. One row for each group and age band.

  - name: int_bias__sensitivity_deaths
    description: >-
      The weighted deaths that the sensitivity analysis moves, and the person-years that they lose. One
      row for each row of death_cells, age range and age band that it reaches.
    config: {materialized: ephemeral}

  - name: int_bias__sensitivity_strata
    description: >-
      Weighted and linked deaths at all ages, which limit how far an assumption can move deaths. One row
      for each cohort, level and linkage stratum.

  - name: int_bias__sensitivity_terms
    description: >-
      The deaths and lost person-years of each group, by linkage stratum. One row for each group, sex,
      age band and stratum.

  - name: int_bias__sensitivity_fits
    description: >-
      How far each assumption about the linkage moves a group's rate, and its reference's. One row for
      each group, assumption and assumed value.
