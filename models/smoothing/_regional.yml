version: 2

models:
  - name: regional_inequalities
    description: >-
      Each region's standardised rates and rate ratios, observed and from the model of Richardson and
      others 2009. One row for each cohort, region, variable, level and method.
    config: &public
      schema: main
      tags: from_census
      contract: {enforced: true}
      persist_docs: {relation: true, columns: true}
    constraints:
      - {type: primary_key, columns: [cohort, region, variable, level, method], warn_unenforced: false}
    columns: &regional_inequalities
      - &cohort
        name: cohort
        data_type: int
        description: The census year.
      - &region
        name: region
        data_type: string
        description: The region on the census record; all for all regions together.
      - &variable
        name: variable
        data_type: string
        description: all, ethnicity or income.
      - &level
        name: level
        data_type: string
        description: The level of the variable. A total is all.
      - name: method
        data_type: string
        description: direct (observed rates) or bayes (posterior medians, with credible intervals).
      - &reference_level
        name: reference_level
        data_type: string
        description: >-
          The level of the same region that the ratio is against. A total is against all regions.
      - &linked_deaths
        name: linked_deaths
        data_type: bigint
        description: Deaths linked to a census record.
      - &deaths
        name: deaths
        data_type: double
        description: Linked deaths under the weight of the var weighting.
      - &person_years
        name: person_years
        data_type: double
        description: Weighted time at risk.
      - &standardised_rate
        name: standardised_rate
        data_type: double
        description: >-
          Deaths per 100,000 person-years, standardised to the pooled person-time by all else in the
          model.
      - &standardised_rate_low
        name: standardised_rate_low
        data_type: double
        description: The lower end of the 95% interval of standardised_rate.
      - &standardised_rate_high
        name: standardised_rate_high
        data_type: double
        description: The upper end of the 95% interval of standardised_rate.
      - &rate_ratio
        name: rate_ratio
        data_type: double
        description: "The standardised rate over the reference's."
      - &rate_ratio_low
        name: rate_ratio_low
        data_type: double
        description: The lower end of the 95% interval of rate_ratio.
      - &rate_ratio_high
        name: rate_ratio_high
        data_type: double
        description: The upper end of the 95% interval of rate_ratio.
      - &note
        name: note
        data_type: string
        description: Why a figure is null, or how to read it.

  - name: release_regional_inequalities
    description: >-
      Regional rates and ratios, cut to the precision of their intervals. Direct ones move with their
      rounded counts. One row for each cohort, region, variable, level and method.
    config: {alias: regional_inequalities, tags: from_census}
    columns: *regional_inequalities

  - name: regional_coefficients
    description: >-
      The coefficients of the regional model that vary by region. The region all has their mean. One row
      for each cohort, region, term and level.
    config: *public
    constraints:
      - {type: primary_key, columns: [cohort, region, term, level], warn_unenforced: false}
    columns: &regional_coefficients
      - *cohort
      - *region
      - name: term
        data_type: string
        description: >-
          intercept, the log death rate of men of the reference group at age 57.5 and the median
          income; or ethnicity, the log of a rate ratio.
      - *level
      - name: reference_level
        data_type: string
        description: The ethnic group that the coefficient is against.
      - name: coefficient
        data_type: double
        description: The posterior median, on the log scale.
      - name: coefficient_low
        data_type: double
        description: The lower end of the 95% interval of coefficient.
      - name: coefficient_high
        data_type: double
        description: The upper end of the 95% interval of coefficient.
      - *note

  - name: release_regional_coefficients
    description: >-
      Regional coefficients, cut to the precision of their intervals. One row for each cohort, region,
      term and level.
    config: {alias: regional_coefficients, tags: from_census}
    columns: *regional_coefficients

  - name: regional_sensitivity
    description: >-
      Bayesian estimates of regional rates and ratios under each variant of the regional model. One row
      for each cohort, analysis, region, variable and level.
    config: *public
    constraints:
      - {type: primary_key, columns: [cohort, analysis, region, variable, level], warn_unenforced: false}
    columns: &regional_sensitivity
      - *cohort
      - &analysis
        name: analysis
        data_type: string
        description: >-
          full; no_income; age_sex (neither income nor ethnicity); or region_matched (the full
          model, with weights scaled to each region's deaths).
      - *region
      - *variable
      - *level
      - *reference_level
      - *linked_deaths
      - *deaths
      - *person_years
      - *standardised_rate
      - *standardised_rate_low
      - *standardised_rate_high
      - *rate_ratio
      - *rate_ratio_low
      - *rate_ratio_high
      - *note

  - name: release_regional_sensitivity
    description: >-
      The variants of the regional model, cut to the precision of their intervals. One row for each
      cohort, analysis, region, variable and level.
    config: {alias: regional_sensitivity, tags: from_census}
    columns: *regional_sensitivity

  - name: regional_variation
    description: >-
      The range of the regions' overall rates under each analysis. One row for each cohort and analysis.
    config: *public
    constraints:
      - {type: primary_key, columns: [cohort, analysis], warn_unenforced: false}
    columns: &regional_variation
      - *cohort
      - *analysis
      - name: lowest_rate
        data_type: double
        description: "The lowest region's standardised rate."
      - name: highest_rate
        data_type: double
        description: "The highest region's standardised rate."
      - name: share_explained
        data_type: double
        description: >-
          How much of the excess of the highest rate over the lowest, under age_sex, this analysis
          removes.
      - *note

  - name: release_regional_variation
    description: >-
      The range of the regions' modelled rates, to three significant figures. One row for each cohort and
      analysis.
    config: {alias: regional_variation, tags: from_census}
    columns: *regional_variation

  - name: regional_cells
    description: >-
      The cells of the full regional model that have any person-time. One row for each cohort, region,
      sex, age group, ethnicity and income.
    config: *public
    constraints:
      - {type: primary_key, columns: [cohort, region, sex, age_group, ethnicity, income], warn_unenforced: false}
    columns: &regional_cells
      - *cohort
      - *region
      - name: sex
        data_type: string
        description: female, male or all.
      - name: age_group
        data_type: string
        description: The attained ages.
      - name: ethnicity
        data_type: string
        description: The ethnic group; all if the model has none.
      - name: income
        data_type: string
        description: The income group; all if the model has none.
      - *linked_deaths
      - *deaths
      - *person_years
      - name: shrinkage
        data_type: double
        description: >-
          The weight of the regression's rate in the cell's estimate, from 0 to 1. The rest is on
          the cell's own.
      - *note

  - name: release_regional_cells
    description: >-
      The cells of the regional model, less the small ones. Counts are randomly rounded. One row for
      each cohort, region, sex, age group, ethnicity and income.
    config: {alias: regional_cells, tags: from_census}
    columns: *regional_cells

  - name: regional_exclusions
    description: >-
      The people and deaths that are of the ages of the regional model, but are left out of it. One row
      for each cohort and reason.
    config: *public
    constraints:
      - {type: primary_key, columns: [cohort, reason], warn_unenforced: false}
    columns: &regional_exclusions
      - *cohort
      - name: reason
        data_type: string
        description: >-
          The first of region, ethnicity and income that is missing or not among those modelled;
          none for those in the model.
      - name: people
        data_type: bigint
        description: People, by their age at the census.
      - name: linked_deaths
        data_type: bigint
        description: Linked deaths, by their age at death.

  - name: release_regional_exclusions
    description: >-
      Who is left out of the regional model. Counts are randomly rounded, and small ones suppressed. One
      row for each cohort and reason.
    config: {alias: regional_exclusions, tags: from_census}
    columns: *regional_exclusions
