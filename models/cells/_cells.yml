version: 2

# The columns of these tables are fixed, whatever variables the inputs have.
models:
  - name: death_cells
    description: >-
      Deaths, by cohort, weighting, profile, sex, age, cause, linkage stratum and time. A cell may
      be one person, so it is confidential.
    config: &of_people {tags: [people, rates, from_census]}
    columns:
      - name: profile
        description: The categories of the person. profile_levels lists them.
      - name: record_profile
        description: The categories on the death record.
      - name: age
        description: The age at death.
      - name: entry_age
        description: The age at the start of follow-up.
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
      Each weighting of each cohort, with its follow-up, and a note if it could not be made.
    config: {tags: [people, rates]}
  - name: profile_levels
    description: The level of each variable in each profile.
    config: {tags: rates}
    columns:
      - name: coding
        description: census, or death_record.
      - name: level_number
        description: A number for each variable and level, which is quicker to group by.
      - name: is_compared
        description: True for the total and the variables of compare_by, once for each person.
  - name: variable_levels
    description: Each variable's levels in each cohort, with their ranks and reference.
    config: {tags: [rates, from_census]}
  - name: record_cells
    description: All deaths, linked or not, by the death record's coding.
    config: {tags: [people, bias]}
  - name: registration_cells
    description: Death registrations, counted.
    config: {tags: [people, smoothing]}
  - name: breakdowns
    description: The variables of each breakdown of the life tables.
    config: {tags: [life_tables, from_census]}
  - name: settings
    description: One row, with each var as a typed column.
    config: {tags: [people, inputs]}

  - name: census_counts
    description: People with no linked death, in each tabulation.
    config: {tags: from_census}
  - name: profiles
    description: Each combination of categories, with a column for each variable.
  - name: profile_parts
    description: The profile of the dead in each tabulation.
    config: {tags: from_census}
  - name: death_parts
    description: Linked deaths without ids, with a column for each weight.
    config: {tags: from_census}
