version: 2

models:
  - name: cross_classification
    description: >-
      Linked deaths by the death record's coding against the census's, for each variable that is on
      both. One row for each cohort, variable, level on the death record and level on the census.
    config: &public
      schema: main
      contract: {enforced: true}
      persist_docs: {relation: true, columns: true}
    constraints:
      - {type: primary_key, columns: [cohort, variable, death_record_level, census_level], warn_unenforced: false}
    columns: &cross_classification
      - &cohort
        name: cohort
        data_type: int
        description: The census year.
      - &variable
        name: variable
        data_type: string
        description: The column whose levels the rows compare.
      - name: death_record_level
        data_type: string
        description: The level on the death record.
      - name: census_level
        data_type: string
        description: The level on the census record.
      - &linked_deaths
        name: linked_deaths
        data_type: bigint
        description: Deaths linked to a census record.
      - name: share
        data_type: double
        description: The share of this death_record_level that the census puts in this level.

  - name: release_cross_classification
    description: >-
      Linked deaths by both codings. Counts are randomly rounded, and small ones suppressed. One row for
      each cohort, variable, level on the death record and level on the census.
    config: {alias: cross_classification, tags: from_census}
    columns: *cross_classification

  - name: census_mortality_ratios
    description: >-
      Numerator-denominator bias. A ratio above 1 means that death records undercount the level, so that
      a rate from unlinked data is too low. One row for each cohort, variable and level.
    config: *public
    constraints:
      - {type: primary_key, columns: [cohort, variable, level], warn_unenforced: false}
    columns: &census_mortality_ratios
      - *cohort
      - *variable
      - &level
        name: level
        data_type: string
        description: The level of the variable. A total is all; a blank answer is missing.
      - name: census_deaths
        data_type: bigint
        description: Linked deaths that the census puts in the level.
      - name: death_record_deaths
        data_type: bigint
        description: Linked deaths that the death record puts in the level.
      - name: ratio
        data_type: double
        description: census_deaths over death_record_deaths, which describes the linked deaths alone.
      - &note
        name: note
        data_type: string
        description: Why a figure is null, or how to read it.
      - name: weighted_ratio
        data_type: double
        description: >-
          The same ratio among all deaths, linked or not. It is the factor that corrects a rate
          from unlinked data.
      - name: weighted_ratio_low
        data_type: double
        description: The lower end of the 95% interval of weighted_ratio.
      - name: weighted_ratio_high
        data_type: double
        description: The upper end of the 95% interval of weighted_ratio.

  - name: release_census_mortality_ratios
    description: >-
      Numerator-denominator bias. Counts are randomly rounded, and small ones suppressed. One row for
      each cohort, variable and level.
    config: {alias: census_mortality_ratios, tags: from_census}
    columns: *census_mortality_ratios

  - name: linkage_risk_ratios
    description: >-
      How likely a death is to be linked, by the death record's coding, for each regression whose
      exposure is on both records. One row for each analysis, cohort and level.
    config: *public
    constraints:
      - {type: primary_key, columns: [analysis, cohort, level], warn_unenforced: false}
    columns: &linkage_risk_ratios
      - &analysis
        name: analysis
        data_type: string
        description: The row of the regressions input.
      - *cohort
      - *level
      - name: actual_deaths
        data_type: bigint
        description: Eligible deaths, linked or not.
      - *linked_deaths
      - name: ratio
        data_type: double
        description: The adjusted risk of linkage, against the reference level.
      - &ratio_low
        name: ratio_low
        data_type: double
        description: The lower end of the 95% interval of ratio.
      - &ratio_high
        name: ratio_high
        data_type: double
        description: The upper end of the 95% interval of ratio.
      - *note

  - name: release_linkage_risk_ratios
    description: >-
      Risk ratios of linkage, cut to the precision of their intervals. One row for each analysis, cohort
      and level.
    config: {alias: linkage_risk_ratios, tags: from_census}
    columns: *linkage_risk_ratios

  - name: bias_adjusted_ratios
    description: >-
      Each regression whose exposure is on both records, under each way of handling bias. An interval
      leaves out the uncertainty of the post-hoc factors. One row for each analysis, cohort, adjustment
      and level.
    config: *public
    constraints:
      - {type: primary_key, columns: [analysis, cohort, adjustment, level], warn_unenforced: false}
    columns: &bias_adjusted_ratios
      - *analysis
      - *cohort
      - name: adjustment
        data_type: string
        description: >-
          linked (none), linkage, linkage_and_inactivity, unlinked (the dead take their death
          record's level; adjusted for linkage) or weighted.
      - *level
      - name: ratio
        data_type: double
        description: The ratio against the reference level.
      - *ratio_low
      - *ratio_high
      - name: rii
        data_type: double
        description: >-
          The relative index of inequality of these ratios; the same in each level's row.
      - *note
      - name: rii_low
        data_type: double
        description: The lower end of the 95% interval of rii.
      - name: rii_high
        data_type: double
        description: The upper end of the 95% interval of rii.

  - name: release_bias_adjusted_ratios
    description: >-
      Ratios under each way of handling bias, moved with their rounded counts, and cut to the precision of
      their intervals. One row for each analysis, cohort, adjustment and level.
    config: {alias: bias_adjusted_ratios, tags: from_census}
    columns: *bias_adjusted_ratios

  - name: linkage_sensitivity
    description: >-
      Each standardised rate ratio of a linked census, for all causes, under other assumptions about the
      linkage. One row for each cohort, sex, age range, variable, level, assumption and assumed value.
    config: *public
    constraints:
      - {type: primary_key, columns: [cohort, sex, age_range, variable, level, assumption, value], warn_unenforced: false}
    columns: &linkage_sensitivity
      - *cohort
      - name: sex
        data_type: string
        description: female, male or all.
      - name: age_range
        data_type: string
        description: all, or a range of attained ages from the var age_ranges.
      - *variable
      - name: level
        data_type: string
        description: The level of the variable.
      - name: assumption
        data_type: string
        description: >-
          relative_linkage, the level's chance of being linked over that of the others in its
          stratum; or false_links, the share of links that name the wrong person.
      - name: value
        data_type: double
        description: The value that is assumed, from the var of the same name.
      - name: weighting
        data_type: string
        description: The weight that the assumption starts from.
      - name: reference_level
        data_type: string
        description: The level that the ratio is against.
      - name: rate_ratio
        data_type: double
        description: The standardised rate ratio, if the assumption is true.
      - name: rate_ratio_low
        data_type: double
        description: The lower end of the 95% interval of rate_ratio.
      - name: rate_ratio_high
        data_type: double
        description: The upper end of the 95% interval of rate_ratio.
      - name: tipping_point
        data_type: double
        description: The relative_linkage at which the ratio would be 1.
      - name: tipping_point_low
        data_type: double
        description: That at which rate_ratio_low would be 1.
      - name: tipping_point_high
        data_type: double
        description: That at which rate_ratio_high would be 1.
      - *note
      - name: is_possible
        data_type: boolean
        description: >-
          False for a relative_linkage that would need more links than deaths. A level that is 71%
          linked can't be linked twice as often.

  - name: release_linkage_sensitivity
    description: >-
      Rate ratios under other assumptions about the linkage, on rounded counts. One row for each cohort,
      sex, age range, variable, level, assumption and assumed value.
    config: {alias: linkage_sensitivity, tags: from_census}
    columns: *linkage_sensitivity
