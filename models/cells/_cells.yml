version: 2

# The columns of these tables are fixed, whatever variables the inputs have.
models:
  - name: death_cells
    description: >-
      Deaths, by cohort, weighting, profile, sex, age, cause, stratum and time. A cell may
      be one person, so it is confidential.
    config: &of_people {tags: [rates, from_cells]}
    columns:
      - name: profile
        description: The categories of the person. profile_levels lists them.
      - name: record_profile
        description: The categories on the death record.
      - name: age
        description: The age at death.
      - name: entry_age
        description: The age at the start of follow-up.
      - name: cause_class
        description: Shared by the ICD codes that the same rows of cause_groups hold; 0 for no code.
      - name: is_followed
        description: False for people over the cohort's max_age, who are in no rate.
      - name: years_lost
        description: The follow-up that each unlinked death takes out of the person-time.
      - name: deaths
        description: Weighted deaths; null where the weighting could not be made.
      - name: own
        description: The cell's own term of a variance.
      - name: shared
        description: The term that it shares with its stratum.
      - name: linked_deaths
        description: The records behind the cell, which a release counts.
      - name: linked_key
        description: The sum of those records' keys, which fixes how a count is rounded.
  - name: person_time
    description: Person-years, by tabulation, cohort, weighting, profile, sex and attained age.
    config: *of_people
    columns:
      - name: tabulation
        description: >-
          Everyone is in each tabulation, so sum within one; or join profile_levels where
          is_compared.
      - name: person_years
        description: Weighted. In a small cell they may be less than years_of_dead.
      - name: years_of_dead
        description: The part lived by those who die in the follow-up.
  - name: survivor_cells
    description: >-
      People less weighted deaths, by tabulation, cohort, weighting, profile, sex and age at entry.
    config: *of_people
  - name: cohort_weightings
    description: >-
      Each weighting of each cohort, with its design, its follow-up, and a note if it could not be made.
    config: {tags: rates}
  - name: profile_levels
    description: The level of each variable in each profile.
    config: {tags: rates}
    columns:
      - name: coding
        description: The design; or death_record, for the categories on a linked death's own record.
      - name: level_number
        description: A number for each variable and level, which is quicker to group by.
      - name: is_compared
        description: True for the total and the variables of compare_by, once for each person.
  - name: variable_levels
    description: Each variable's levels in each cohort, with their ranks and reference.
    config: *of_people
  - name: record_cells
    description: All deaths, linked or not, by the death record's coding.
    config: {tags: [people, bias, from_deaths]}
  - name: registration_cells
    description: Death registrations, counted for each population group.
    config: {tags: [people, smoothing, from_tables]}
  - name: breakdowns
    description: The variables of each breakdown of the life tables.
    config: {tags: [life_tables, from_census]}
  - name: settings
    description: One row, with each var as a typed column.
    config: {tags: [people, inputs, weights, rates, gaps, bias, life_tables, smoothing, release]}
  - name: int_cells__official_life_tables
    config: {tags: [rates, life_tables, from_tables]}

  - name: unknown_cells
    description: The cells whose deaths are suppressed or absent.
    config: {tags: [rates, from_counts]}
  - name: age_cells
    description: The ages by which each design knows its deaths and person-time.
    config: *of_people
  - name: covered_ages
    description: The ages at which each cohort has person-time with a known level of each variable.
    config: *of_people
  - name: further_causes
    description: The causes of the var causes and of cause_groups, which overlap the broad ones.
    config: *of_people
  - name: cause_members
    description: The share of each kind of death that belongs to each further cause.
    config: *of_people
  - name: further_deaths
    description: The cells of deaths of each further cause.
    config: {materialized: ephemeral}
  - name: unknown_causes
    description: The cells whose deaths of a further cause are unknown.
    config: *of_people
  - name: people_cells
    description: Everyone who is followed, unweighted, by age at entry.
    config: {materialized: ephemeral, tags: rates}

  - name: census_counts
    description: People with no linked death, in each tabulation.
    config: &of_census {tags: [people, from_census]}
  - name: profiles
    description: Each combination of categories, with a column for each variable.
    config: {tags: people}
  - name: profile_parts
    description: The profile of the dead in each tabulation.
    config: *of_census
  - name: death_parts
    description: Linked deaths without ids, with a column for each weight.
    config: *of_census
  - name: uncounted_people
    description: The people whom the census missed, by census_coverage.
    config: {tags: from_coverage}
  - name: census_deaths
    description: The linked census's part of death_cells.
    config: {materialized: ephemeral}
  - name: census_survivors
    description: The linked census's part of survivor_cells.
    config: {materialized: ephemeral}

  - name: follow_up_profiles
    description: Each combination of a follow-up file's categories, with its profiles.
    config: {tags: people}
  - name: follow_up_spans
    description: Each person's time in each cohort or period.
    config: {materialized: ephemeral, tags: people}
  - name: follow_up_counts
    description: A follow-up file's people, counted.
    config: {tags: people}
  - name: follow_up_totals
    description: The deaths and person-years that a follow-up file holds.
    config: {tags: people}
  - name: follow_up_cells
    description: The same people under each weighting, with their terms of a variance.
  - name: one_cluster_levels
    description: The levels of a survey that lie wholly in one cluster.

  - name: count_levels
    description: The level of each category in each table of the counts.
  - name: named_totals
    description: The tables whose level is a total under another name.
  - name: count_causes
    description: The rows of the counts, with the causes that each cell lacks.
  - name: count_deaths
    description: The deaths of each cell of the counts, by cause.
  - name: count_targets
    description: The tables that each rate and each life table sums.
  - name: count_sums
    description: Those sums, in the age bands that their tables share.
  - name: count_profiles
    description: The profile and tabulation of each sum.
  - name: counted_deaths
    description: The deaths of each such profile, by age and cause.
