version: 2

models:
  - name: int_weights__finest_strata
    description: >-
      Actual and linked deaths in the finest strata, before any are merged. One row for each cohort, age
      band, sex, ethnicity, deprivation group, rurality and cause.

  - name: int_weights__strata_by_rule
    description: >-
      The first merging of strata, by the pooling rules of the cohort's rule set. One row for each of
      the finest strata, with the stratum that the rules put it in.

  - name: int_weights__final_strata
    description: >-
      The second merging of strata, which joins those with fewer than min_linked linked deaths to their
      neighbours. One row for each of the finest strata, with the stratum that it ends up in.

  - name: int_weights__base_weighted_deaths
    description: >-
      Each death with its stratum and its base weight, which is 0 if the death is unlinked. One row for
      each row of the deaths input, which is one death or n identical deaths. These are unit records.
    config: {materialized: ephemeral}

  - name: int_weights__scaling_factors
    description: >-
      The factors that turn the base weight into w_age_eth, w_age_dep and w_age_cause, so that weighted
      deaths equal actual deaths. One row for each cohort, weighting, five-year age group, sex and
      level.

  - name: int_weights__raking_cells
    description: >-
      Actual and base-weighted deaths, which raking starts from. One row for each cohort and combination
      of the levels of all the margins in rake_margins.

  - name: int_weights__raking_factors
    description: >-
      The factors that turn the base weight into w_raked, so that weighted deaths meet every margin. One
      row for each cohort, margin and level.

  - name: int_weights__weighted_deaths
    description: >-
      Each death record with all of its weights. One row for each row of the deaths input. These are
      unit records.
    config: {materialized: ephemeral}

  - name: int_weights__death_tallies
    description: >-
      Actual, linked and weighted deaths by each variable of the death record. One row for each cohort,
      variable and level.

  - name: int_weights__census_by_core
    description: >-
      The people of the census, and how many of them have no linked death. One row for each core, which
      is a combination of cohort, sex, age, ethnicity, deprivation and rurality.
    config: {tags: from_census}

  - name: int_weights__linked_deaths
    description: >-
      Each linked death with its weights, joined to its person's census record. One row for each linked
      row of the deaths input. These are unit records.
    config: {tags: from_census}

  - name: int_weights__survivor_weights
    description: >-
      The weight of people with no linked death. One row for each cohort, weighting and survivor_cell,
      which is a five-year age group, sex, ethnicity, deprivation group and rurality.
    config: {tags: from_census}

  - name: int_weights__probable_links
    description: >-
      The deaths that probable_link_comparison compares. One row for each cohort, age band, sex, coding
      of ethnicity and ethnic group on the census.
    config: {tags: from_census}

  - name: int_weights__pooled_cells
    description: >-
      The cells that share a weight with another cell, with the keys that fix their rounding in a
      release. One row for each cohort, weighting and cell.

  - name: int_weights__warnings
    description: The warnings about the weights. One row for each warning.
    config: {post_hook: "{{ census_mortality.announce_warnings() }}"}
    data_tests:
      - has_no_warnings
