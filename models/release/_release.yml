version: 2

models:
  - name: build_warnings
    description: Every warning of the build.
    config: &public
      schema: main
      contract: {enforced: true}
      persist_docs: {relation: true, columns: true}
    columns: &build_warnings
      - name: topic
        data_type: string
        description: The part of the build that gave it.
      - name: cohort
        data_type: int
        description: The census year, if it is about one.
      - name: kind
        data_type: string
        description: What happened, in words that hold no data.
      - name: message
        data_type: string
        description: The whole warning. It may quote records.

  - name: release_build_warnings
    description: The kinds of warning that the build gave. Their messages are withheld.
    config: {alias: build_warnings}
    columns: *build_warnings

  - name: release_settings
    description: The rules of rounding, as one row.
  - name: release_rules
    description: The rule of each released column, and where its counts are.
  - name: public_sources
    description: What rests on published inputs alone.
  - name: release_warnings
    description: Warnings about the key of the rounding, and the levels that are left out.
    config: {post_hook: "{{ census_mortality.announce_warnings() }}"}

  - name: tally_rows
    description: The rows of the linkage rates.
    config: {materialized: ephemeral}
  - name: stratum_names
    description: The name under which each stratum is released.
    config: {tags: from_deaths}
  - name: stratum_rows
    description: The strata, with the small ones gathered.
    config: {materialized: ephemeral}
  - name: pooled_rows
    description: The pooled cells, with the small ones gathered.
    config: {materialized: ephemeral}
  - name: coding_rows
    description: The rows of the census-mortality ratios.
    config: {materialized: ephemeral}
  - name: pair_rows
    description: The rows of the cross-classification.
    config: {materialized: ephemeral}
  - name: fit_rows
    description: The rows of the regressions.
    config: {tags: from_cells}
  - name: level_people
    description: The people of each level, by the ages at which they are followed.
    config: {materialized: ephemeral}
  - name: small_levels
    description: The levels with too few people to name.
    config: {materialized: ephemeral}
  - name: weight_scales
    description: The size of each survey's weights.
    config: {materialized: ephemeral}
  - name: band_rows
    description: The cells of the levels' life tables.
    config: {tags: from_cells}
  - name: cell_rows
    description: The cells of the life tables from counts, and of the smoothed rates.
    config: {tags: from_tables}
  - name: subpopulation_rows
    description: Sub-population tables, with what they rest on.
    config: {tags: from_tables}

  - name: counts_of_links
    description: A part of listed_counts.
    config: {materialized: ephemeral}
  - name: counts_of_rates
    description: A part of listed_counts.
    config: {materialized: ephemeral}
  - name: counts_of_people
    description: The people of each cohort.
    config: {materialized: ephemeral}
  - name: counts_of_fits
    description: A part of listed_counts.
    config: {materialized: ephemeral}
  - name: counts_of_tables
    description: A part of listed_counts.
    config: {materialized: ephemeral}
  - name: listed_counts
    description: Every count that a release shows or rests on.
  - name: release_keys
    description: The key of all that is rounded.
  - name: release_draws
    description: The draw that rounds each key. As confidential as the exact counts.
  - name: rounded_counts
    description: Each count, rounded.
  - name: count_bounds
    description: What a reader knows of each count.
  - name: wider_conditions
    description: The conditions that follow from others.
    config: {materialized: ephemeral}
  - name: known_sums
    description: The sums that a reader could form.
  - name: complements
    description: The counts that are blanked to hide others.
  - name: row_bases
    description: The counts behind each released row, exact and as released.

  - name: rounded_rates
    description: rate_variances, on rounded counts.
    config: {tags: from_cells}
  - name: rounded_indices
    description: index_variances, on rounded counts.
    config: {tags: from_cells}
  - name: rounded_fits
    description: Fitted ratios, on rounded counts.
    config: {tags: from_cells}
  - name: rounded_lost_years
    description: lost_years, on rounded counts.
    config: {materialized: ephemeral}
  - name: rounded_group_cells
    description: group_cells, rounded, with stand-ins for blanks.
    config: {tags: from_cells}
  - name: rounded_group_fits
    description: group_fits, on rounded counts.
    config: {tags: from_cells}
  - name: rounded_tables
    description: group_tables, with notes about stand-ins.
    config: {materialized: ephemeral}
  - name: rounded_lives
    description: partial_lives, on rounded counts.
    config: {tags: from_cells}
  - name: rounded_gaps
    description: level_gaps, on rounded counts.
    config: {materialized: ephemeral}
  - name: rounded_cells
    description: cell_rows, rounded, with stand-ins for blanks.
    config: {tags: from_tables}
  - name: rounded_table_cells
    description: life_table_cells, on rounded counts.
    config: {tags: from_tables}
  - name: rounded_table_fits
    description: Life tables from rounded counts, as Python returns them.
    config: {tags: from_tables}
  - name: rounded_life_tables
    description: The same, at the ages that are named.
    config: {materialized: ephemeral}
  - name: rounded_smoothing
    description: Smoothed rates, on rounded counts.
    config: {tags: from_tables}
  - name: rounded_smoothing_fits
    description: Life tables from those rates, as Python returns them.
    config: {tags: from_tables}
  - name: rounded_smoothed_tables
    description: The same, with their intervals.
    config: {materialized: ephemeral}
  - name: rounded_regional
    description: Regional estimates, on rounded counts.
    config: {tags: from_census}
