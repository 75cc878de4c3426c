version: 2

models:
  - name: mortality_rates
    description: >-
      Death rates per 100,000 person-years by each variable of compare_by, for every design. They are
      standardised by age alone, so use adjusted_rates to compare groups of both sexes. The variable all
      is the whole cohort. One row for each cohort, weighting, sex, age range, cause, variable and level.
    config: &public
      schema: main
      contract: {enforced: true}
      persist_docs: {relation: true, columns: true}
    constraints:
      - {type: primary_key, columns: [cohort, weighting, sex, age_range, cause, variable, level], warn_unenforced: false}
    columns: &mortality_rates
      - &cohort
        name: cohort
        data_type: int
        description: The census year, a follow-up file's cohort, or a period.
      - &weighting
        name: weighting
        data_type: string
        description: The weight used (survey for a survey's), unweighted, or registered for counts.
      - &sex
        name: sex
        data_type: string
        description: female, male or all.
      - &age_range
        name: age_range
        data_type: string
        description: all, or a range of attained ages from the var age_ranges.
      - &cause
        name: cause
        data_type: string
        description: all, a broad cause, one of the var causes, or a group of cause_groups.
      - &variable
        name: variable
        data_type: string
        description: The column whose levels the rows compare.
      - &level
        name: level
        data_type: string
        description: The level of the variable. A total is all; a blank answer is missing.
      - &reference_level
        name: reference_level
        data_type: string
        description: The level that ratios and differences are against.
      - name: deaths
        data_type: double
        description: Deaths (of a census, the linked ones), times their weights.
      - name: person_years
        data_type: double
        description: Time at risk, less the time that the weighted deaths lost.
      - name: crude_rate
        data_type: double
        description: Deaths per 100,000 person-years.
      - name: crude_rate_low
        data_type: double
        description: The lower end of the 95% interval of crude_rate.
      - name: crude_rate_high
        data_type: double
        description: The upper end of the 95% interval of crude_rate.
      - name: standardised_rate
        data_type: double
        description: The rate, directly standardised by age to the var standard_population.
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
        description: "The standardised rate over the reference level's. A total has none."
      - &rate_ratio_low
        name: rate_ratio_low
        data_type: double
        description: The lower end of the 95% interval of rate_ratio.
      - &rate_ratio_high
        name: rate_ratio_high
        data_type: double
        description: The upper end of the 95% interval of rate_ratio.
      - &rate_difference
        name: rate_difference
        data_type: double
        description: "The standardised rate less the reference level's. A total has none."
      - &rate_difference_low
        name: rate_difference_low
        data_type: double
        description: The lower end of the 95% interval of rate_difference.
      - &rate_difference_high
        name: rate_difference_high
        data_type: double
        description: The upper end of the 95% interval of rate_difference.
      - name: smr
        data_type: double
        description: >-
          Deaths over those expected at the age-specific rates of the whole cohort, in the same sex;
          or at those of the official life table, under the var smr_reference.
      - name: smr_low
        data_type: double
        description: The lower end of the 95% interval of smr.
      - name: smr_high
        data_type: double
        description: The upper end of the 95% interval of smr.
      - name: attributable_fraction
        data_type: double
        description: >-
          The share of deaths with a known level that would not occur if this level had the
          reference level's rates. A total has the sum: the population attributable fraction.
      - &note
        name: note
        data_type: string
        description: Why a figure is null, or how to read it.
      - name: attributable_fraction_low
        data_type: double
        description: The lower end of the 95% interval of attributable_fraction.
      - name: attributable_fraction_high
        data_type: double
        description: The upper end of the 95% interval of attributable_fraction.
      - &ages
        name: ages
        data_type: string
        description: >-
          The ages that the row really covers within its age range, such as 0-77 or 25+. Compare
          two rates only if they cover the same ages.

  - name: release_mortality_rates
    description: >-
      Death rates per 100,000 person-years, recomputed from rounded deaths and person-years. One row for
      each cohort, weighting, sex, age range, cause, variable and level.
    config: {alias: mortality_rates, tags: from_cells}
    columns: *mortality_rates

  - name: adjusted_rates
    description: >-
      Death rates per 100,000 person-years, standardised by age and sex. Use these to compare groups that
      have different shares of men and women. The rows of one sex equal those of mortality_rates. One row
      for each cohort, weighting, sex, age range, cause, variable, level and standardised_by.
    config: *public
    constraints:
      - type: primary_key
        columns: [cohort, weighting, sex, age_range, cause, variable, level, standardised_by]
        warn_unenforced: false
    columns: &adjusted_rates
      - *cohort
      - *weighting
      - *sex
      - *age_range
      - *cause
      - *variable
      - *level
      - name: standardised_by
        data_type: string
        description: What the rate allows for besides age, which is sex.
      - *reference_level
      - *ages
      - name: standardised_rate
        data_type: double
        description: >-
          The mean of the sexes' age-standardised rates, weighted by the whole cohort's person-time in
          the age range.
      - *standardised_rate_low
      - *standardised_rate_high
      - *rate_ratio
      - *rate_ratio_low
      - *rate_ratio_high
      - *rate_difference
      - *rate_difference_low
      - *rate_difference_high
      - name: share_explained
        data_type: double
        description: >-
          The part of the ratio's excess over 1 in mortality_rates that the adjustment removes. It is
          below 0 where the adjustment widens the gap, and means little where there is no gap.
      - *note

  - name: release_adjusted_rates
    description: >-
      Death rates standardised by age and sex, made from the released rates of each sex. One row for each
      cohort, weighting, sex, age range, cause, variable, level and standardised_by.
    config: {alias: adjusted_rates, tags: from_cells}
    columns: *adjusted_rates

  - name: inequality_indices
    description: >-
      Slope and relative indices of inequality for each ordered variable: the most disadvantaged end of
      the population against the most advantaged. One row for each cohort, weighting, sex, age range,
      cause, variable and method.
    config: *public
    constraints:
      - {type: primary_key, columns: [cohort, weighting, sex, age_range, cause, variable, method], warn_unenforced: false}
    columns: &inequality_indices
      - *cohort
      - *weighting
      - *sex
      - *age_range
      - *cause
      - *variable
      - name: method
        data_type: string
        description: >-
          linear (on standardised rates, weighted by population) or poisson (on rank, adjusted for
          age).
      - name: sii
        data_type: double
        description: >-
          The slope index, per 100,000 person-years. Above 0 when the disadvantaged fare worse.
      - name: sii_low
        data_type: double
        description: The lower end of the 95% interval of sii.
      - name: sii_high
        data_type: double
        description: The upper end of the 95% interval of sii.
      - name: rii
        data_type: double
        description: The relative index. Above 1 when the disadvantaged fare worse.
      - name: rii_low
        data_type: double
        description: The lower end of the 95% interval of rii.
      - name: rii_high
        data_type: double
        description: The upper end of the 95% interval of rii.
      - *note

  - name: release_inequality_indices
    description: >-
      Slope and relative indices, cut to the precision of their intervals. One row for each cohort,
      weighting, sex, age range, cause, variable and method.
    config: {alias: inequality_indices, tags: from_cells}
    columns: *inequality_indices

  - name: regression_ratios
    description: >-
      Adjusted rate ratios and odds ratios, for each row of the regressions input. One row for each
      analysis, cohort and level.
    config: *public
    constraints:
      - {type: primary_key, columns: [analysis, cohort, level], warn_unenforced: false}
    columns: &regression_ratios
      - name: analysis
        data_type: string
        description: The row of the regressions input.
      - *cohort
      - *level
      - name: model
        data_type: string
        description: poisson, which gives rate ratios, or logistic, which gives odds ratios.
      - name: exposure
        data_type: string
        description: The variable whose levels are compared.
      - *reference_level
      - *weighting
      - name: linked_deaths
        data_type: bigint
        description: The deaths on record, unweighted. Of a census, those that are linked.
      - name: ratio
        data_type: double
        description: The ratio against the reference level.
      - name: ratio_low
        data_type: double
        description: The lower end of the 95% interval of ratio.
      - name: ratio_high
        data_type: double
        description: The upper end of the 95% interval of ratio.
      - *note

  - name: release_regression_ratios
    description: >-
      Adjusted ratios, moved with their rounded counts, and cut to the precision of their intervals. One
      row for each analysis, cohort and level.
    config: {alias: regression_ratios, tags: from_cells}
    columns: *regression_ratios

  - name: cohort_sizes
    description: The people whom each cohort of a census or a follow-up file follows. One row for each cohort.
    config: *public
    constraints:
      - {type: primary_key, columns: [cohort], warn_unenforced: false}
    columns: &cohort_sizes
      - *cohort
      - name: design
        data_type: string
        description: census or follow_up.
      - name: people
        data_type: bigint
        description: Unweighted. Someone who is followed through several periods counts in each.

  - name: release_cohort_sizes
    description: The people of each cohort, rounded. One row for each cohort.
    config: {alias: cohort_sizes, tags: from_cells}
    columns: *cohort_sizes
