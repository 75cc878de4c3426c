version: 2

# Every column is text, so that 001 keeps its zeros. The input layer types seeds as it does files.
seeds:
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
      project's ranges: the report prints none.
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
  - name: standard_populations
    description: The WHO 2000-2025, Segi and European 2013 standard populations.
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
