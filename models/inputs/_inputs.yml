version: 2

models:
  - name: build_info
    description: One row that says what this file was built from.
    config:
      schema: main
      contract: {enforced: true}
      persist_docs: {relation: true, columns: true}
      post_hook: "{{ census_mortality.start_build() }}"
    columns: &build_info
      - name: format_version
        data_type: int
        description: The layout of this file. It changes only when older files need a migration.
      - name: product_version
        data_type: string
        description: The version of census_mortality that built it.
      - name: build_id
        data_type: string
        description: The same for two builds from the same files, settings and version.
      - name: started_at
        data_type: string
        description: When the build began, in UTC.
      - name: settings
        data_type: string
        description: Every setting, as JSON. A null is a default that depends on the data.
      - name: input_checksums
        data_type: string
        description: The SHA-256 of each input file and lookup, as JSON. A table has none.
      - name: synthetic
        data_type: boolean
        description: >-
          True if any deaths or people came from the demo. No figure of such a file is a finding.
      - name: complete
        data_type: boolean
        description: True only if every table was built from these inputs, and every test passed.

  - name: release_build_info
    description: >-
      What this release was built with. Paths, checksums, the vars that name your own columns and codes,
      and the columns build_id and complete are withheld.
    config: {alias: build_info}
    columns: *build_info

  - name: build_request
    description: The vars, and the columns of the tables that are inputs, as JSON.
  - name: build_plan
    description: >-
      The checked settings, each input's files and columns, and the variables in use, as JSON.
  - name: var_names
    description: The name of each var.
  - name: source_texts
    description: Each distinct text of each input column, with the rules of its column.
  - name: source_values
    description: Each distinct text with its meaning, or its problem.
  - name: input_problems
    description: >-
      Every error, warning and note about the inputs; one row for each file, column and problem.
  - name: stg_deaths
    description: The deaths, typed, with derived columns. Unit records.
    config: {tags: from_deaths}
  - name: census_scan
    description: The census as it was read, with its texts numbered. Unit records.
    config: {meta: {holds_ids: true}}
  - name: census_cores
    description: The combinations of the columns that fix a survivor's weight, typed.
  - name: census_details
    description: The combinations of the census's other columns, typed.
  - name: stg_census
    description: Each row of the census, with its cohort, count and times.
    config: {materialized: ephemeral}
  - name: linked_people
    description: The rows of the census that a death names. Unit records.
  - name: cause_codes
    description: The cause that each name or ICD code stands for.
  - name: code_groups
    description: The rows of cause_groups that hold each ICD code.
    config: {tags: from_cause_groups}
  - name: core_coverage
    description: The rows of census_coverage that apply to each core of the census.
    config: {tags: from_coverage}
  - name: household_incomes
    description: The income group of each household income, where the census has no income column.
  - name: faulty_census_ids
    description: Census ids that are blank or repeated.
  - name: faulty_census_dates
    description: Dates of the census that don't fit their cohort.
  - name: stg_follow_up
    description: The follow-up file, typed. Unit records.
    config: {meta: {holds_ids: true}}
  - name: followed_people
    description: Its people, with their exact ages and times.
    config: {materialized: ephemeral}
  - name: follow_up_faults
    description: What is wrong with its people, by their row keys.
  - name: survey_clusters
    description: The strata and clusters of each survey, with their factors in a variance.
  - name: given_causes
    description: The cause that each text of a follow-up file or of the counts stands for.
    config: {tags: from_cells}
  - name: input_bands
    description: Where each band of each table by age ends.
  - name: count_tables
    description: Each table of counts, with the tables that hold its person-years.
    config: {tags: from_counts}
  - name: input_periods
    description: The first and last year of each of the periods.
    config: {tags: from_cells}
  - name: input_variables
    description: The variables of each design.
    config: {tags: from_cells}
  - name: single_ages
    description: The five-year group and the band of each age.
  - name: input_levels
    description: "The rank of each level: the user's, or else the shipped one."
  - name: stg_labels
    description: The display names that the user gives.
    config: {tags: from_labels}
  - name: input_pooling_rules
    description: The pooling rules, with a row for each level that they name.
  - name: input_pooling_groups
    description: Groups of levels, with a row for each member.
  - name: input_deprivation_groups
    description: The group, quintile and place of each decile of deprivation.
  - name: stg_synonyms
    description: The synonyms lookup, in the form in which labels are matched.
  - name: value_problems
    description: Rows that fail the checks of single values.
  - name: recode_problems
    description: Codes that the settings name in vain or in part, and levels that look alike.
    config: {materialized: ephemeral}
  - name: code_problems
    description: Codes that may not mean what they were read as.
  - name: scale_problems
    description: Scales that may run the wrong way, or that have no order.
  - name: figure_problems
    description: Tables by age whose figures seem to be in the wrong unit, or miss their totals.
    config: {tags: from_tables}
  - name: death_problems
    description: Rows that fail the checks of deaths.
    config: {tags: from_deaths}
  - name: link_problems
    description: Rows that fail the checks of links against the census.
    config: {tags: from_census}
  - name: cohort_problems
    description: Rows that fail the checks of cohorts.
  - name: lookup_problems
    description: Rows that fail the checks of lookups.
  - name: cause_problems
    description: Rows that fail the checks of chosen causes and their groups.
    config: {materialized: ephemeral}
  - name: coverage_problems
    description: Rows that fail the checks of census_coverage.
    config: {tags: from_coverage}
  - name: report_problems
    description: Rows that fail the checks of labels and boundaries.
    config: {tags: from_labels}
  - name: rule_problems
    description: Rows that fail the checks of pooling rules.
  - name: follow_up_problems
    description: Rows that fail the checks of a follow-up file.
    config: {tags: from_follow_up}
  - name: count_problems
    description: Rows that fail the checks of counts.
    config: {tags: from_counts}
  - name: population_problems
    description: Rows that fail the checks of counts against their populations.
    config: {tags: from_counts}
  - name: regression_problems
    description: Rows that fail the checks of regressions.
    config: {tags: from_cells}
  - name: level_problems
    description: Rows that fail the checks of ranks and of regional settings.
  - name: age_problems
    description: Rows that fail the checks of age bands.
  - name: life_table_problems
    description: Rows that fail the checks of official tables and supplied ratios.
    config: {tags: from_tables}
  - name: annual_problems
    description: Rows that fail the checks of annual counts.
    config: {tags: from_tables}
  - name: registration_problems
    description: Rows that fail the checks of death registrations.
    config: {tags: from_tables}
