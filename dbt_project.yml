name: census_mortality
version: "0.1.0"
profile: census_mortality
require-dbt-version: [">=1.11.0", "<1.12.0"]

flags:
  send_anonymous_usage_stats: false
  # A test runs only when all that it reads is built, so that `+tag:weights` tests no rates.
  indirect_selection: buildable

on-run-start: "{{ census_mortality.resume_build() }}"
on-run-end: "{{ census_mortality.finish_build(results) }}"

clean-targets: [target, logs]

seeds:
  census_mortality:
    +schema: lookups

# Public tables name the schema main or release in their YAML. All others are working tables.
models:
  census_mortality:
    +materialized: table
    +schema: work
    inputs:
      +tags: inputs
      +schema: inputs
      checks:
        +materialized: ephemeral
    weights:
      +tags: weights
    rates:
      +tags: rates
    bias:
      +tags: bias
    life_tables:
      +tags: life_tables
    smoothing:
      +tags: smoothing
    release:
      +tags: release
