version: 2

models:
  - name: stg_additive_pairs
    description: >-
      The lookup additive_pairs, typed. One row for each pair of variables that has no interaction in
      the sub-population life tables.

  - name: stg_age_bands
    description: The lookup age_bands, typed. One row for each broad age band of the linkage strata.

  - name: stg_causes
    description: The lookup causes, typed. One row for each cause of death, with its broad cause.

  - name: stg_default_groupings
    description: >-
      The lookup default_groupings, typed: variables that are made by merging the levels of a census
      column. One row for each variable and merged level.

  - name: stg_default_labels
    description: >-
      The lookup default_labels, typed: the shipped names of variables, levels and causes. One row for
      each variable and level.

  - name: stg_default_levels
    description: >-
      The lookup default_levels, typed: the shipped ranks of the usual variables. One row for each
      variable and level.

  - name: stg_deprivation_groups
    description: >-
      The lookup deprivation_groups, typed. One row for each decile of deprivation, with its group and
      quintile.

  - name: stg_icd_ranges
    description: The lookup icd_ranges, typed. One row for each range of ICD codes, with its cause.

  - name: stg_nzsei_classes
    description: The lookup nzsei_classes, typed. One row for each occupational class, with its lowest score.

  - name: stg_pooling_groups
    description: >-
      The lookup pooling_groups, typed. One row for each named group of levels that a pooling rule can
      use.

  - name: stg_pooling_rules
    description: >-
      The lookup pooling_rules, typed: the rules that put deaths into linkage strata. One row for each
      rule of each rule set.

  - name: stg_regional_groups
    description: The lookup regional_groups, typed. One row for each ethnic group of the regional model.

  - name: stg_rule_set_options
    description: >-
      The lookup rule_set_options, typed. One row for each family of rule sets, named by the start of
      their names.

  - name: stg_standard_populations
    description: >-
      The lookup standard_populations, typed. One row for each standard population and age band, with
      its weight.

  - name: stg_synonyms
    description: >-
      The lookup synonyms, in the form in which labels are matched. One row for each other spelling of a
      known label.
