version: 2

models:
  - name: linkage_rates
    description: >-
      How many deaths were linked, by each variable of the death record. The variable all has each
      cohort's total. One row for each cohort, variable and level.
    config: &public
      schema: main
      contract: {enforced: true}
      persist_docs: {relation: true, columns: true}
    constraints:
      - {type: primary_key, columns: [cohort, variable, level], warn_unenforced: false}
    columns: &linkage_rates
      - &cohort
        name: cohort
        data_type: int
        description: The census year.
      - &variable
        name: variable
        data_type: string
        description: The column whose levels the rows compare.
      - &level
        name: level
        data_type: string
        description: The level of the variable. A total is all; a blank answer is missing.
      - &actual_deaths
        name: actual_deaths
        data_type: bigint
        description: Eligible deaths, linked or not.
      - &linked_deaths
        name: linked_deaths
        data_type: bigint
        description: Deaths linked to a census record.
      - name: linked_share
        data_type: double
        description: Linked over actual deaths.

  - name: release_linkage_rates
    description: >-
      How many deaths were linked. Counts are randomly rounded, and small ones suppressed. One row for
      each cohort, variable and level.
    config: {alias: linkage_rates, tags: from_deaths}
    columns: *linkage_rates

  - name: linkage_strata
    description: The strata of the base weight, after all pooling. One row for each cohort and stratum.
    config: *public
    constraints:
      - {type: primary_key, columns: [cohort, stratum], warn_unenforced: false}
    columns: &linkage_strata
      - *cohort
      - name: stratum
        data_type: string
        description: >-
          The stratum's levels. One that ends in (pooled) has taken in others, which pooled_cells
          lists.
      - *actual_deaths
      - *linked_deaths
      - &w_base
        name: w_base
        data_type: double
        description: Actual over linked deaths in the stratum. Per person.
      - &note
        name: note
        data_type: string
        description: Why a figure is null, or how to read it.
      - name: linked_share
        data_type: double
        description: Linked over actual deaths in the stratum, from 0 to 1.
      - name: age_band
        data_type: string
        description: The stratum's age band at the census, as the pooling rules name it. It is mixed if a pool has several.
      - name: sex
        data_type: string
        description: The stratum's sex, as the pooling rules name it. It is mixed if a pool has several.
      - name: ethnicity
        data_type: string
        description: The stratum's ethnic group, as the pooling rules name it. It is mixed if a pool has several.
      - name: deprivation
        data_type: string
        description: The stratum's group of deprivation, as the pooling rules name it. It is mixed if a pool has several.
      - name: rurality
        data_type: string
        description: The stratum's rurality, as the pooling rules name it. It is mixed if a pool has several.
      - name: cause
        data_type: string
        description: The stratum's cause of death, as the pooling rules name it. It is mixed if a pool has several.

  - name: release_linkage_strata
    description: >-
      The strata of the base weight, with the small ones in one row. Counts are rounded, and small ones
      suppressed. A stratum is called pooled only if enough deaths joined it to show, and its parts are
      then null. One row for each cohort and stratum.
    config: {alias: linkage_strata, tags: from_deaths}
    columns: *linkage_strata

  - name: pooled_cells
    description: >-
      The cells that share a weight with another cell, because one of them had too few linked deaths.
      One row for each cohort, weighting and pooled cell.
    config: *public
    constraints:
      - {type: primary_key, columns: [cohort, weighting, cell], warn_unenforced: false}
    columns: &pooled_cells
      - *cohort
      - &weighting
        name: weighting
        data_type: string
        description: The weight used, or unweighted.
      - name: cell
        data_type: string
        description: >-
          The cell's levels. Those that start with census are cells of people with no linked death.
      - name: pooled_into
        data_type: string
        description: The stratum or cell whose weight it takes.
      - name: reason
        data_type: string
        description: >-
          rule_set, min_linked, crossed (age bands or ethnic groups), scaling, or survivors.
      - name: actual_deaths
        data_type: bigint
        description: Eligible deaths, linked or not. Null for census cells, where it is unknown.
      - *linked_deaths

  - name: release_pooled_cells
    description: >-
      Cells that share a weight, with the small ones in a row for each reason. A large cell that only a
      few deaths joined is left out. Counts are rounded, and small ones suppressed. One row for each
      cohort, weighting and pooled cell.
    config: {alias: pooled_cells, tags: from_deaths}
    columns: *pooled_cells

  - name: death_weights
    description: >-
      The weights of each row of the deaths input; 0 if it is unlinked. Unit records: one row for each
      cohort and death_id.
    config: *public
    columns:
      - *cohort
      - name: death_id
        data_type: string
        description: "The user's id, or one made from the row's content."
      - &census_id
        name: census_id
        data_type: string
        description: The id of the census record.
      - name: linked
        data_type: boolean
        description: Whether the death was linked.
      - &n
        name: n
        data_type: bigint
        description: How many identical people the row stands for.
      - name: stratum
        data_type: string
        description: The row of linkage_strata.
      - *w_base
      - &w_age_eth
        name: w_age_eth
        data_type: double
        description: w_base, scaled to deaths by five-year age, sex and ethnicity. Per person.
      - &w_age_dep
        name: w_age_dep
        data_type: double
        description: >-
          w_base, scaled to deaths by five-year age, sex and deprivation group. Per person.
      - &w_age_cause
        name: w_age_cause
        data_type: double
        description: w_base, scaled to deaths by five-year age, sex and cause. Per person.
      - &w_raked
        name: w_raked
        data_type: double
        description: >-
          w_base, raked to all of rake_margins. Per person; null in a cohort whose margins can't be
          met.

  - name: cohort_weights
    description: >-
      The weights of each row of the census. Linked people carry their death's weight, and the rest are
      weighted down so that the census count is kept. Unit records: one row for each cohort and
      census_id. Analysed directly, they shrink gaps by variables that are on the census alone.
    config: {<<: *public, tags: from_census}
    columns:
      - *cohort
      - *census_id
      - name: died
        data_type: boolean
        description: Whether a death was linked to the record.
      - *n
      - *w_base
      - *w_age_eth
      - *w_age_dep
      - *w_age_cause
      - *w_raked

  - name: weight_validation
    description: >-
      Weighted against actual deaths, by each variable of the death record. One row for each cohort,
      weighting, variable and level.
    config: *public
    constraints:
      - {type: primary_key, columns: [cohort, weighting, variable, level], warn_unenforced: false}
    columns: &weight_validation
      - *cohort
      - *weighting
      - *variable
      - *level
      - *actual_deaths
      - *linked_deaths
      - name: weighted_deaths
        data_type: double
        description: Linked deaths, times their weights.
      - *note

  - name: release_weight_validation
    description: >-
      Weighted against actual deaths. Weighted deaths are their ratio to the actual, times the rounded
      actual. One row for each cohort, weighting, variable and level.
    config: {alias: weight_validation, tags: from_deaths}
    columns: *weight_validation

  - name: weight_diagnostics
    description: >-
      How uneven each weight is among linked deaths, and whether it could be made. One row for each
      cohort and weighting.
    config: *public
    constraints:
      - {type: primary_key, columns: [cohort, weighting], warn_unenforced: false}
    columns: &weight_diagnostics
      - *cohort
      - *weighting
      - name: smallest_weight
        data_type: double
        description: The smallest weight of a linked death.
      - name: largest_weight
        data_type: double
        description: The largest weight of a linked death.
      - *linked_deaths
      - name: effective_sample_size
        data_type: double
        description: The number of equally weighted deaths that would be as precise (Kish).
      - *note

  - name: release_weight_diagnostics
    description: >-
      How uneven each weight is. The extremes are rounded outwards to a quarter. One row for each cohort
      and weighting.
    config: {alias: weight_diagnostics, tags: from_deaths}
    columns: *weight_diagnostics

  - name: probable_link_comparison
    description: >-
      Weighted deaths by census ethnicity, against the same from the highly probable links alone. Empty
      unless the deaths have highly_probable_link. One row for each cohort, age band at death, sex and
      ethnicity.
    config: {<<: *public, tags: from_census}
    constraints:
      - {type: primary_key, columns: [cohort, age_band_at_death, sex, ethnicity], warn_unenforced: false}
    columns: &probable_link_comparison
      - *cohort
      - name: age_band_at_death
        data_type: string
        description: The age band at death; at the census where the deaths give ages as bands.
      - name: sex
        data_type: string
        description: The sex on the census record.
      - name: ethnicity
        data_type: string
        description: The ethnic group on the census record.
      - *linked_deaths
      - name: weighted_deaths
        data_type: double
        description: Linked deaths under the weight of the var weighting.
      - name: probable_link_deaths
        data_type: double
        description: Highly probable links, weighted up to all deaths.
      - name: percent_difference
        data_type: double
        description: How far weighted_deaths is above probable_link_deaths.
      - *note

  - name: release_probable_link_comparison
    description: >-
      Weighted deaths against those from highly probable links. Counts are randomly rounded, and small
      ones suppressed. One row for each cohort, age band at death, sex and ethnicity.
    config: {alias: probable_link_comparison, tags: from_census}
    columns: *probable_link_comparison
