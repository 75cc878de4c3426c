name: census_mortality
version: "0.2.0"
profile: census_mortality
require-dbt-version: [">=1.11.0", "<1.12.0"]

flags:
  send_anonymous_usage_stats: false
  # A test runs only when all that it reads is built, so that `+tag:weights` tests no rates.
  indirect_selection: buildable

on-run-start: >-
  {{ census_mortality.refuse_stale_inputs() }}{{ census_mortality.set_up_engine() }}{{ census_mortality.resume_build() }}
on-run-end: "{{ census_mortality.finish_build(results) }}"

clean-targets: [target, logs]

seeds:
  census_mortality:
    +schema: lookups
    +tags: people

# Public tables name the schema main or release in their YAML. All others are working tables.
models:
  census_mortality:
    +materialized: table
    +schema: work
    # The tag people marks what may read unit records: the part that can run on Spark.
    inputs:
      +tags: [inputs, people]
      +schema: inputs
      # The command line skips a model with a tag from_... where that input is absent; see building/idle.py.
      census:
        +tags: from_census
      follow_up:
        +tags: from_follow_up
    # Each part of the build has it.
    summary:
      +tags: [weights, rates, gaps, bias, life_tables, smoothing, release]
    weights:
      +tags: [weights, people, from_deaths]
    cells:
      +tags: cells
      linked_census:
        +tags: rates
      follow_up:
        +tags: [rates, from_follow_up]
      counts:
        +tags: [rates, from_counts]
    rates:
      +tags: [rates, from_cells]
    gaps:
      +tags: [gaps, from_cells]
    bias:
      +tags: [bias, from_census]
    life_tables:
      +tags: [life_tables, from_tables]
    smoothing:
      +tags: smoothing
      by_age:
        +tags: from_tables
      regional:
        +tags: from_census
    release:
      +tags: release
      figures:
        +pre-hook: "{{ census_mortality.release_functions() }}"
      # Each copy takes its columns from the YAML of its original.
      copies:
        +pre-hook: "{{ census_mortality.release_functions() }}"
        +schema: release
        +contract: {enforced: true}
        +persist_docs: {relation: true, columns: true}
