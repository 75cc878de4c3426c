version: 2

# Every column is text, so that 001 keeps its zeros. The input layer types seeds as it does files.
seeds:
  - name: additive_pairs
    description: >-
      Pairs of variables that have no interaction in the ratios of sub-population life tables
      (Carter, Blakely and Soeberg 2010).
    config:
      column_types:
        variable: string
        other_variable: string
  - name: age_bands
    description: The broad age bands of the strata.
    config:
      column_types:
        age_band: string
  - name: causes
    description: >-
      The causes of death, and their broad groups (Fawcett, Blakely and Atkinson 2002, Table 23).
    config:
      column_types:
        cause: string
        broad_cause: string
  - name: default_groupings
    description: >-
      Variables made by merging the levels of a census column. A blank level stands for all others.
      Where someone has a level marked in_life_tables, the variable takes its source's place in the
      default life tables.
    config:
      column_types:
        variable: string
        source: string
        level: string
        level_group: string
        in_life_tables: string
  - name: default_labels
    description: >-
      The names that the schema bi and the report give to the usual variables, levels and causes. The
      input labels adds to them.
    config:
      column_types:
        variable: string
        level: string
        label: string
        in_a_sentence: string
  - name: default_levels
    description: >-
      The order of the levels of the usual variables. Rank 1 is the reference and the most
      advantaged.
    config:
      column_types:
        variable: string
        level: string
        rank: string
        ordered: string
  - name: deprivation_groups
    description: The groups and quintiles of deprivation deciles.
    config:
      column_types:
        deprivation: string
        deprivation_group: string
        deprivation_quintile: string
  - name: icd_ranges
    description: >-
      The cause of each range of ICD codes. Where ranges nest, the narrowest holds. These are this
      project's ranges: the report prints none. Each cause covers the same deaths in both revisions.
      road_crash is the US National Center for Health Statistics' motor vehicle traffic, with no sequelae.
    config:
      column_types:
        icd_version: string
        code_from: string
        code_to: string
        cause: string
  - name: nzsei_classes
    description: The lowest NZSEI score of each occupational class.
    config:
      column_types:
        score_from: string
        occupation_class: string
  - name: pooling_groups
    description: Named groups of levels, for pooling rules and for the cause of a regression.
    config:
      column_types:
        variable: string
        level_group: string
        levels: string
  - name: pooling_rules
    description: >-
      The strata of the four cohorts of Fawcett, Blakely and Atkinson 2002. docs/weights.md explains
      how to read a rule.
    config:
      column_types:
        rule_set: string
        rule: string
        age_band: string
        ethnicity: string
        sex: string
        cause: string
        deprivation: string
        rurality: string
  - name: regional_groups
    description: >-
      The only ethnic groups of the regional model, in a cohort that has them all (Richardson and
      others 2009).
    config:
      column_types:
        ethnicity: string
  - name: rule_set_options
    description: >-
      For the rule sets whose names start with a prefix: whether a death that they miss is an error,
      and the ethnic groups whose survivors are weighted without rurality (Fawcett, Blakely and
      Atkinson 2002, section 3.3).
    config:
      column_types:
        prefix: string
        covers_every_death: string
        without_rurality: string
  - name: standard_populations
    description: >-
      Standard populations: WHO 2000-2025, Segi's and Europe's of 2013; Europe's of 1976, the US's of
      2000 and Canada's of 2011, as the US SEER programme lists them; and the Nordic one of 2000, from popEpi.
      The top band is 95+ for european_2013, and 85+ for the others.
    config:
      column_types:
        standard: string
        age: string
        weight: string
  - name: synonyms
    description: Other spellings of known labels. Case, spaces, hyphens and underscores are ignored.
    config:
      column_types:
        variable: string
        synonym: string
        label: string
