version: 2

models:
  - name: life_tables
    description: >-
      Period life tables of whole populations, for each sex and both together. One row for each source,
      period, population group, region, sex and age.
    config: &public
      schema: main
      contract: {enforced: true}
      persist_docs: {relation: true, columns: true}
    constraints:
      - {type: primary_key, columns: [source, period, population_group, region, sex, age], warn_unenforced: false}
    columns: &life_tables
      - name: source
        data_type: string
        description: >-
          official, from official_life_tables; or counts, from mortality_counts and annual_counts.
      - &period
        name: period
        data_type: int
        description: The middle year of the period.
      - name: population_group
        data_type: string
        description: The population, such as an ethnic group; all for everyone.
      - name: region
        data_type: string
        description: The region; all for the whole country.
      - &sex
        name: sex
        data_type: string
        description: female, male or all.
      - &age
        name: age
        data_type: int
        description: The first age of the band.
      - &width
        name: width
        data_type: int
        description: The years in the band; null for the open band.
      - &mx
        name: mx
        data_type: double
        description: Deaths per person-year.
      - &ax
        name: ax
        data_type: double
        description: The years that those who die in the band live in it.
      - &qx
        name: qx
        data_type: double
        description: The probability of dying in the band, having reached it.
      - &px
        name: px
        data_type: double
        description: The probability of surviving the band.
      - &lx
        name: lx
        data_type: double
        description: "Survivors to the band's first age, of 100,000 at the table's first."
      - &dx
        name: dx
        data_type: double
        description: Deaths in the band.
      - &years_lived
        name: years_lived
        data_type: double
        description: Person-years lived in the band (Lx).
      - &years_left
        name: years_left
        data_type: double
        description: "Person-years lived from the band's first age on (Tx)."
      - &ex
        name: ex
        data_type: double
        description: >-
          Life expectancy at the band's first age. A table with no sampling model has no interval.
      - &ex_low
        name: ex_low
        data_type: double
        description: The lower end of the 95% interval of ex.
      - &ex_high
        name: ex_high
        data_type: double
        description: The upper end of the 95% interval of ex.
      - &note
        name: note
        data_type: string
        description: Why a figure is null, or how to read it.

  - name: release_life_tables
    description: >-
      Official life tables as published, and those from counts made from rounded counts. The survivors are
      withheld past a blank band, and life expectancy is cut to the precision of its interval. One row for
      each source, period, population group, region, sex and age.
    config: {alias: life_tables, tags: from_tables}
    columns: *life_tables

  - name: abridged_life_tables
    description: >-
      Each complete life table, in the bands 0, 1-4, 5-9 and so on. One row for each source, period,
      population group, region, sex and age.
    # Its SQL is in ../smoothing, since it abridges the smoothed tables too.
    config: {<<: *public, tags: from_tables}
    constraints:
      - {type: primary_key, columns: [source, period, population_group, region, sex, age], warn_unenforced: false}
    columns: &abridged_life_tables
      - name: source
        data_type: string
        description: official or counts, from life_tables; or smoothed, from smoothed_life_tables.
      - *period
      - name: population_group
        data_type: string
        description: The population, such as an ethnic group; all for everyone.
      - name: region
        data_type: string
        description: The region; all for the whole country.
      - *sex
      - *age
      - *width
      - *mx
      - *ax
      - *qx
      - *px
      - *lx
      - *dx
      - *years_lived
      - *years_left
      - *ex
      - *ex_low
      - *ex_high
      - *note

  - name: release_abridged_life_tables
    description: >-
      Abridged life tables, from the smoothed tables and from the released tables of counts. One row for
      each source, period, population group, region, sex and age.
    config: {alias: abridged_life_tables, tags: from_tables}
    columns: *abridged_life_tables

  - name: subpopulation_life_tables
    description: >-
      The official life table, split among the groups of each breakdown. The intervals allow for chance
      in the rate ratios, and for doubt about their trend and their taper. One row for each period, sex,
      breakdown, level and age.
    config: *public
    constraints:
      - {type: primary_key, columns: [period, sex, breakdown, level, age], warn_unenforced: false}
    columns: &subpopulation_life_tables
      - *period
      - *sex
      - &breakdown
        name: breakdown
        data_type: string
        description: The variables that define the groups.
      - &level
        name: level
        data_type: string
        description: The group. Levels of several variables are joined by a colon.
      - &reference_level
        name: reference_level
        data_type: string
        description: The group that it is compared with.
      - name: share
        data_type: double
        description: "The group's share of the population at this age."
      - name: rate_ratio
        data_type: double
        description: "The group's death rate over the reference group's."
      - *age
      - *width
      - *mx
      - *ax
      - *qx
      - *px
      - *lx
      - *dx
      - *years_lived
      - *years_left
      - *ex
      - *ex_low
      - *ex_high
      - *note

  - name: release_subpopulation_life_tables
    description: >-
      Life tables of groups that have ten times the threshold in deaths, to three significant figures.
      One row for each period, sex, breakdown, level and age.
    config: {alias: subpopulation_life_tables, tags: from_tables}
    columns: *subpopulation_life_tables

  - name: life_expectancy_gaps
    description: >-
      The difference in life expectancy between two tables, by the ages at which it arises (symmetric
      Arriaga). It is negative where the group dies younger than its reference. One row for each source,
      sex, breakdown, period, level, reference period, reference level and age.
    config: *public
    constraints:
      - {type: primary_key, columns: [source, sex, breakdown, period, level, reference_period, reference_level, age], warn_unenforced: false}
    columns: &life_expectancy_gaps
      - name: comparison
        data_type: string
        description: >-
          groups (against the reference group) or periods (against the one before, and the last
          against the first).
      - name: source
        data_type: string
        description: "official, counts or subpopulation: the table that it comes from."
      - *sex
      - *breakdown
      - *period
      - *level
      - name: reference_period
        data_type: int
        description: The period of the table that it is compared with.
      - *reference_level
      - *age
      - name: gap
        data_type: double
        description: The whole difference, in years, at the first age that both tables have.
      - name: contribution
        data_type: double
        description: The part of the gap that arises in this band, in years.
      - *note

  - name: release_life_expectancy_gaps
    description: >-
      Gaps in life expectancy by age, between the released tables. One row for each source, sex,
      breakdown, period, level, reference period, reference level and age.
    config: {alias: life_expectancy_gaps, tags: from_tables}
    columns: *life_expectancy_gaps

  - name: expected_survival
    description: >-
      One-year expected survival for relative survival analysis (a popmort file): one row for each
      source, breakdown, level, sex, year and age from 0 to 99.
    config: *public
    columns: &expected_survival
      - name: source
        data_type: string
        description: "official or subpopulation: the table that it comes from."
      - *breakdown
      - *level
      - name: sex
        data_type: string
        description: female or male.
      - name: year
        data_type: int
        description: "The calendar year, from the first table's period to the last's."
      - name: age
        data_type: int
        description: The single year of age.
      - name: rate
        data_type: double
        description: The hazard of death, per person-year.
      - name: prob
        data_type: double
        description: The probability of surviving one year.
      - name: is_interpolated
        data_type: boolean
        description: "Whether the year lies between two tables' periods."
      - *note

  - name: release_expected_survival
    description: >-
      One-year expected survival (a popmort file), from the released tables. One row for each source,
      breakdown, level, sex, year and age.
    config: {alias: expected_survival, tags: from_tables}
    columns: *expected_survival
