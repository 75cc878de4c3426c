version: 2

models:
  - name: int_cells__official_life_tables
    description: >-
      The official life tables with all their functions, for official SMRs and for life_tables. One row
      for each period, population group, sex and age.
    config: {tags: [rates, life_tables, from_tables]}

  - name: int_cells__people_without_link
    description: >-
      The people of the census who have no linked death, counted. One row for each tabulation, cohort,
      age and combination of the tabulation's categories.
    config: {tags: [people, from_census]}

  - name: int_cells__census_profiles
    description: >-
      The profiles of a linked census. One row for each combination of categories that occurs in a
      tabulation, with its number and a column for each variable.
    config: {tags: people}

  - name: int_cells__profiles_of_dead
    description: >-
      Maps the full profile of a person who died, which has every variable, to their profile in each
      tabulation. One row for each full profile and tabulation.
    config: {tags: [people, from_census]}

  - name: int_cells__linked_deaths_by_age
    description: >-
      Linked deaths without their ids, placed at their age at death, with a column for each weight. One
      row for each set of deaths with the same profiles, cause, stratum, times and weights.
    config: {tags: [people, from_census]}

  - name: int_cells__census_deaths
    description: >-
      The linked census's rows of death_cells: weighted deaths, with the two terms from which every
      variance is made. One row for each row of int_cells__linked_deaths_by_age and each weighting.
    config: {materialized: ephemeral}

  - name: int_cells__census_survivors
    description: >-
      The linked census's rows of survivor_cells: the people who survive their follow-up. One row for
      each tabulation, cohort, weighting, profile, sex, age at entry and length of follow-up.
    config: {materialized: ephemeral}

  - name: int_cells__missed_by_census
    description: >-
      The people whom the census missed, estimated from census_coverage. One row for each tabulation,
      cohort, profile, sex, age and length of follow-up.
    config: {tags: from_coverage}

  - name: int_cells__follow_up_episodes
    description: >-
      The time that each person of the follow-up file spends in each cohort, in years from their entry.
      One row for each person, or under the var periods for each person and period. These are unit
      records.
    config: {materialized: ephemeral, tags: people}

  - name: int_cells__follow_up_profiles
    description: >-
      The profiles of a follow-up file. One row for each combination of its categories and each
      tabulation.
    config: {tags: people}

  - name: int_cells__follow_up_people
    description: >-
      The people of the follow-up file, counted, with the sums of their times and survey weights. One
      row for each set of people with the same cohort, profile, ages, outcome and survey cluster.
    config: {tags: people}

  - name: int_cells__follow_up_weighted
    description: >-
      The follow-up file's deaths and survivors under each of its weightings, with their terms of a
      variance. One row for each weighting and set of people with the same cohort, profile, ages and
      outcome, and in a survey the same cluster.

  - name: int_cells__follow_up_totals
    description: >-
      The deaths and person-years of the follow-up file, summed straight from its people, against which
      the rates are tested. One row for each cohort.
    config: {tags: people}

  - name: int_cells__one_cluster_levels
    description: >-
      The levels of a survey that lie wholly in one cluster. One row for each cohort, sex, variable and
      such level.

  - name: int_cells__table_levels
    description: >-
      The levels that each table of the counts, or of their populations, is about. One row for each
      table and variable that is not a total.

  - name: int_cells__named_totals
    description: >-
      The levels of the counts that are really totals, such as a country among its regions. One row for
      each table with such a level.

  - name: int_cells__table_causes
    description: >-
      The rows of mortality_counts with their causes resolved, and added rows for the deaths that are
      unknown. One row for each table, age and cause as given, and one for each cause that is lacking.

  - name: int_cells__table_deaths
    description: >-
      The deaths of each table of the counts, divided among causes that don't overlap. One row for each
      table, age and cause, with further rows for deaths of unknown age that are spread over the ages.

  - name: int_cells__tables_to_sum
    description: >-
      Which tables of the counts are added together, such as the years of a period. One row for each
      sum, numbered by sum_id, and each table in that sum.

  - name: int_cells__summed_tables
    description: >-
      The deaths and person-years of each sum of tables of the counts. One row for each sum and age
      band.

  - name: int_cells__summed_profiles
    description: >-
      The profiles of the counts design. One row for each sum of tables and each tabulation in which that
      sum is used. A table here is one population's deaths by age, within the input mortality_counts.

  - name: int_cells__registered_deaths
    description: >-
      The deaths of a table of counts, as they enter death_cells. One row for each profile, age band and
      row of int_cells__table_deaths that it includes.

  - name: int_cells__follow_up_spells
    description: >-
      When the people of the follow-up file were followed, for SMRs against each calendar year's
      official table. One row for each cohort, profile and set of people who start and end in the same
      calendar years and at the same ages.
    config: {tags: people}

  - name: int_cells__deaths_by_both_codings
    description: >-
      Linked deaths by their level on the death record and their level on the census. One row for each
      cohort, variable and pair of levels.
    config: {tags: from_census}
