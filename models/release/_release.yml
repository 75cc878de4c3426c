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

  - name: stratum_counts
    description: The strata, with the small ones gathered.
    config: {tags: from_deaths}
  - name: pooled_counts
    description: The pooled cells, with the small ones gathered.
    config: {tags: from_deaths}
  - name: subpopulation_counts
    description: Sub-population tables, with what they rest on.
    config: {tags: from_tables}
  - name: release_keys
    description: The key of every count that is released.
  - name: release_draws
    description: The draw that rounds each key. As confidential as the exact counts.
  - name: rounded_rates
    description: rate_variances, on rounded counts.
    config: {tags: from_cells}
  - name: rounded_fits
    description: Fitted ratios, on rounded counts.
    config: {tags: from_cells}
  - name: chosen_group_cells
    description: The cells of the group life tables that are released.
    config: {materialized: ephemeral}
  - name: rounded_group_cells
    description: The same, rounded.
    config: {tags: from_cells}
  - name: rounded_group_fits
    description: group_fits, on rounded counts.
    config: {tags: from_cells}
  - name: rounded_tables
    description: The group life tables that are released.
    config: {tags: from_cells}
  - name: rounded_lives
    description: partial_lives, on rounded counts.
    config: {tags: from_cells}
  - name: rounded_gaps
    description: level_gaps, on rounded counts.
    config: {tags: from_cells}
  - name: rounded_contributions
    description: The contributions to those gaps, less those of too few deaths.
    config: {tags: from_cells}
  - name: rounded_count_cells
    description: life_table_cells, rounded.
    config: {tags: from_tables}
  - name: rounded_table_fits
    description: Life tables from rounded counts, as Python returns them.
    config: {tags: from_tables}
  - name: rounded_life_tables
    description: The same, with the bands that are too small to show.
    config: {tags: from_tables}
  - name: rounded_smoothing
    description: Smoothed rates, on rounded counts.
    config: {tags: from_tables}
  - name: rounded_smoothing_fits
    description: Life tables from those rates, as Python returns them.
    config: {tags: from_tables}
  - name: rounded_regional
    description: Regional estimates, on rounded counts.
    config: {tags: from_census}
  - name: release_warnings
    description: Warnings about the key of the rounding.
    config: {post_hook: "{{ census_mortality.announce_warnings() }}"}
