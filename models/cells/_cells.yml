version: 2

# The cells are the waist of the project: every study design is reduced to them, and every measure reads them.
# They are in the schema work, but they keep their names and columns, so that your own models can build on them.
models:
  - name: death_cells
    description: >-
      The weighted deaths of every study design, with the terms from which every variance is made. One
      row for each set of deaths with the same cohort, weighting, profile, sex, age, cause, stratum and
      time. Several rows may agree in all of those, so always sum them. A row may be one person, so the
      table is confidential.
    config: {tags: [rates, from_cells]}
    data_tests:
      - has_key:
          name: death_cells_has_its_key
          arguments:
            key: [tabulation, cohort, weighting, profile, sex, age, cause]
            is_unique: false
            listed_in: {cohort_weightings: [cohort, weighting], profile_levels: [profile]}
    columns:
      - name: profile
        description: The person's categories, as a number. profile_levels gives its levels.
      - name: record_profile
        description: The categories on the death record, as a profile.
      - name: age
        description: The age at death.
      - name: entry_age
        description: The age at the start of the follow-up.
      - name: cause_class
        description: >-
          A number for the ICD codes that lie in the same ranges of cause_groups. It is 0 where there is
          no code.
      - name: is_followed
        description: False for people over the cohort's max_age, who are in no rate.
      - name: years_lost
        description: The follow-up time that each of these deaths takes out of the person-time. It is not years of life lost.
      - name: deaths
        description: Weighted deaths. It is null where the weighting could not be made.
      - name: own
        description: The cell's own term of a variance.
      - name: shared
        description: The term of a variance that is summed within the cell's stratum before it is squared.
      - name: linked_deaths
        description: The number of records behind the cell, which a release counts.
      - name: linked_key
        description: The sum of those records' keys, which fixes how a release rounds their count.

  - name: person_time
    description: >-
      The person-years of every study design, by the age at which they were lived. One row for each
      tabulation, cohort, weighting, profile, sex and age.
    config: {tags: [rates, from_cells]}
    data_tests:
      - has_key:
          name: person_time_has_its_key
          arguments:
            key: [tabulation, cohort, weighting, profile, sex, age]
            listed_in: {cohort_weightings: [cohort, weighting], profile_levels: [profile]}
    columns:
      - name: tabulation
        description: >-
          Everyone is in each tabulation. So sum within one tabulation, or join profile_levels where
          is_compared.
      - name: person_years
        description: Weighted person-years. In a small cell they may be fewer than years_of_dead.
      - name: years_of_dead
        description: The person-years of people who die during the follow-up.

  - name: survivor_cells
    description: >-
      The weighted number of people who are alive when their follow-up ends. One row for each set of
      people with the same tabulation, cohort, weighting, profile, sex, age at entry and times. Several
      rows may agree in all of those, so always sum them. A table of counts has no rows here.
    config: {tags: [rates, from_cells]}
    data_tests:
      - has_key:
          name: survivor_cells_has_its_key
          arguments:
            key: [tabulation, cohort, weighting, profile, sex, entry_age]
            is_unique: false
            listed_in: {cohort_weightings: [cohort, weighting], profile_levels: [profile]}

  - name: people_cells
    description: >-
      Everyone who is followed, unweighted, by their age at entry. One row for each unweighted row of
      survivor_cells and of death_cells.
    config: {materialized: ephemeral, tags: rates}
    data_tests:
      - has_key:
          name: people_cells_has_its_key
          arguments:
            key: [tabulation, cohort, profile, sex, entry_age]
            is_unique: false

  - name: cohort_weightings
    description: >-
      The weightings under which each cohort is analysed, with its study design and its length of
      follow-up. One row for each cohort and weighting.
    config: {tags: rates}
    data_tests:
      - has_key:
          name: cohort_weightings_has_its_key
          arguments:
            key: [cohort, weighting]
    columns:
      - name: note
        description: Why the weighting could not be made.
      - name: design
        description: census, follow_up or counts.
      - name: banding
        description: The set of age bands in age_cells by which the cohort is known.
      - name: is_survey
        description: True for a follow-up file under its survey weights.

  - name: profile_levels
    description: >-
      What each profile number stands for. One row for each profile and variable, with its level. The
      variable all is the total.
    config: {tags: rates}
    data_tests:
      - has_key:
          name: profile_levels_has_its_key
          arguments:
            key: [profile, variable]
    columns:
      - name: coding
        description: Whose levels these are. It is the study design, or death_record for the levels on a death's own record.
      - name: level_number
        description: A number for each variable and level, which is quicker to group by.
      - name: is_compared
        description: True for the total and for the variables of compare_by, once for each person.

  - name: variable_levels
    description: >-
      The levels of each variable, with their ranks, their people and the reference level. One row for
      each design, cohort, variable and level.
    config: {tags: [rates, from_cells]}
    data_tests:
      - has_key:
          name: variable_levels_has_its_key
          arguments:
            key: [design, cohort, variable, level]

  - name: age_cells
    description: >-
      The age bands by which deaths and person-time are known. One row for each banding and band, with
      the age before which the band ends.
    config: {tags: [rates, from_cells]}
    data_tests:
      - has_key:
          name: age_cells_has_its_key
          arguments:
            key: [banding, age]

  - name: covered_ages
    description: >-
      The ages at which each variable is known, from first_age and under end_age. One row for each
      cohort, design, sex and variable.
    config: {tags: [rates, from_cells]}
    data_tests:
      - has_key:
          name: covered_ages_has_its_key
          arguments:
            key: [cohort, design, sex, variable]

  - name: unknown_cells
    description: >-
      The cells of a table of counts whose deaths are suppressed or absent. One row for each such cell
      and broad cause, or for all causes together.
    config: {tags: [rates, from_counts]}
    data_tests:
      - has_key:
          name: unknown_cells_has_its_key
          arguments:
            key: [tabulation, cohort, weighting, profile, sex, age, broad_cause]

  - name: further_causes
    description: >-
      The causes that have rates beside the broad causes, which they overlap. They come from the var
      causes and the input cause_groups. One row for each further cause.
    config: {tags: [rates, from_cells]}
    data_tests:
      - has_key:
          name: further_causes_has_its_key
          arguments:
            key: [name]
    columns:
      - name: kind
        description: >-
          chosen, for one of the var causes; rest, for what those leave of a broad cause; or group, for
          one of cause_groups.

  - name: cause_members
    description: >-
      The share of each kind of death that belongs to each further cause. One row for each banding,
      cause, cause_class, age and further cause. The share is null where it can't be known.
    config: {tags: [rates, from_cells]}
    data_tests:
      - has_key:
          name: cause_members_has_its_key
          arguments:
            key: [banding, cause, broad_cause, cause_class, age, further_cause]
            listed_in: {further_causes: [cause_number], age_cells: [banding, age]}

  - name: further_deaths
    description: >-
      The deaths of each further cause. One row for each row of death_cells and each further cause that
      holds a share of it.
    config: {materialized: ephemeral}
    data_tests:
      - has_key:
          name: further_deaths_has_its_key
          arguments:
            key: [cohort, weighting, profile, sex, age, further_cause]
            is_unique: false

  - name: unknown_causes
    description: >-
      The cells in which the deaths of a further cause are unknown. One row for each cohort, weighting,
      profile, sex, age and further cause.
    config: {tags: [rates, from_cells]}
    data_tests:
      - has_key:
          name: unknown_causes_has_its_key
          arguments:
            key: [cohort, weighting, profile, sex, age, cause]

  - name: record_cells
    description: >-
      All deaths of a linked census, linked or not, as the death record describes them. One row for each
      cohort, profile on the record, sex, age at the census, cause and whole year since the census.
    config: {tags: [people, bias, from_deaths]}
    data_tests:
      - has_key:
          name: record_cells_has_its_key
          arguments:
            key: [cohort, record_profile, sex, age_from, age_to, cause, whole_years]
            may_be_null: [whole_years]

  - name: registration_cells
    description: >-
      Death registrations, counted for each population group: all of them, those in the group, and those
      that don't say. One row for each population group, period, sex, age and region.
    config: {tags: [people, smoothing, from_tables]}
    data_tests:
      - has_key:
          name: registration_cells_has_its_key
          arguments:
            key: [population_group, period, sex, age, region]

  - name: breakdowns
    description: >-
      The variables of each breakdown of the sub-population life tables. One row for each breakdown.
    config: {tags: [life_tables, from_census]}
    data_tests:
      - has_key:
          name: breakdowns_has_its_key
          arguments:
            key: [breakdown]

  - name: settings
    description: >-
      The vars of the build as typed columns, and a few facts about the inputs. It has one row. The
      measures know nothing else of the plan.
    config: {tags: [people, inputs, weights, rates, gaps, bias, life_tables, smoothing, release]}
    data_tests:
      - has_one_row
