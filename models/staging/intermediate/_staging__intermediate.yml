version: 2

models:
  - name: int_staging__var_names
    description: The names of the vars that the project accepts. One row for each var.

  - name: int_staging__request
    description: >-
      What the planner needs to know from dbt: the vars, the columns of any input that is a table, and
      where the seeds are. It has one row, which holds JSON.

  - name: int_staging__plan
    description: >-
      The plan of the build: the checked settings, where each input is read from, and the variables in
      use. It has one row, which holds JSON.

  - name: int_staging__texts
    description: >-
      The distinct texts that the inputs hold, with the rules of their columns. One row for each input,
      column and text.

  - name: int_staging__values
    description: >-
      What each distinct text of the inputs was read as, or what is wrong with it. One row for each
      input, column and text.

  - name: int_staging__lookup_values
    description: >-
      What each distinct text of the lookups was read as, or what is wrong with it, for the checks and
      the summary. One row for each lookup, column and text.

  - name: int_staging__deprivation_scale
    description: >-
      The group and quintile of each level of deprivation, on the user's own scale. One row for each
      level, and one for missing.

  - name: int_staging__level_ranks
    description: The rank of each level. One row for each variable and ranked level.

  - name: int_staging__periods
    description: >-
      The periods that the var periods lists. One row for each period, with its first and last year.
    config: {tags: from_cells}

  - name: int_staging__pooling_members
    description: The members of the named groups of levels. One row for each group and level in it.

  - name: int_staging__rule_levels
    description: The levels that the pooling rules cover. One row for each rule, variable and level.

  - name: int_staging__variables
    description: >-
      The variables of each study design, and whether their levels are compared. One row for each design
      and variable.
    config: {tags: from_cells}

  - name: int_staging__single_ages
    description: >-
      The five-year age group and the broad age band of every age. One row for each year of age from 0
      to 255.

  - name: int_staging__cause_codes
    description: >-
      The cause that each name or ICD code in the inputs stands for, in ICD-9 and in ICD-10. One row for
      each distinct text of a cause column.

  - name: int_staging__code_groups
    description: >-
      The user's groups of causes that hold each ICD code in use. One row for each code, ICD revision
      and range of cause_groups that holds the code.
    config: {tags: from_cause_groups}

  - name: int_staging__given_causes
    description: >-
      The cause and broad cause of the deaths in a follow-up file or a table of counts. One row for each
      input, text of its cause column and ICD revision.
    config: {tags: from_cells}

  - name: int_staging__census_scan
    description: >-
      The census, read once and stored compactly. One row for each person, and one for each distinct
      core and detail. These are unit records.
    config: {meta: {holds_ids: true}}

  - name: int_staging__census_cores
    description: >-
      What each core of the census stands for. One row for each combination of cohort, sex, age,
      ethnicity, deprivation and rurality.

  - name: int_staging__census_details
    description: >-
      What each detail of the census stands for. One row for each combination of the count n and the
      columns that are not in the core, such as income and region.

  - name: int_staging__coverage
    description: >-
      The census coverage that applies to each kind of person. One row for each cohort, sex, age and
      ethnicity in the census.
    config: {tags: from_coverage}

  - name: int_staging__faulty_dates
    description: >-
      The dates in the census that don't fit their cohort's census_date. One row for each cohort, age,
      column and faulty date.

  - name: int_staging__faulty_ids
    description: The census ids that are blank or repeated. One row for each cohort and faulty id.

  - name: int_staging__household_incomes
    description: >-
      The income group of each household income, where the census has no income column. One row for each
      detail of the census that has a household income.

  - name: int_staging__linked_people
    description: >-
      The people of the census to whom a death is linked. One row for each such row of the census. These
      are unit records.

  - name: int_staging__follow_up_faults
    description: >-
      The people of the follow-up file who contradict themselves or each other, and notes on its
      cohorts. One row for each fault of a person or a cohort.

  - name: int_staging__followed_people
    description: >-
      The people of the follow-up file, with their exact age at entry and the years until they left or
      died. One row for each row of the input. These are unit records.
    config: {materialized: ephemeral}

  - name: int_staging__survey_clusters
    description: >-
      The sampling design of each survey, with the factors that its variances need. One row for each
      cohort, stratum and cluster.

  - name: int_staging__count_tables
    description: >-
      Where the person-years of each table of mortality_counts come from. One row for each table of
      deaths by age, and each table that holds its person-years.
    config: {tags: from_counts}

  - name: int_staging__band_ends
    description: >-
      Where each age band ends, in every input that is a table by age. One row for each input, table and
      age band.

  - name: int_staging__summary_scales
    description: >-
      The reference level and the direction of each variable, in the words of input_summary. One row for
      each input and column of categories.

  - name: int_staging__summary_values
    description: >-
      The values that input_summary lists, with their meanings. One row for each input, column and
      value.
