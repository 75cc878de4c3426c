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

# In a project that installs this one, our front page for `dbt docs` would replace that project's own.
docs-paths: [models, "{{ 'overview' if target.profile_name == 'census_mortality' else 'no_overview' }}"]

clean-targets: [target, logs]

seeds:
  census_mortality:
    +schema: lookups
    +tags: people

# The models at the top of a folder are public, and name the schema main, bi or release. All others are working tables.
# The tag people marks what may read unit records: the part that can run on Spark.
# The command line skips a model with a tag from_... where that input is absent; see building/idle.py.
models:
  census_mortality:
    +materialized: table
    +schema: work
    staging:
      inputs: &staged
        +tags: [inputs, people]
        +schema: inputs
      lookups: *staged
      checks: *staged
      intermediate:
        plan: *staged
        parsing: *staged
        levels: *staged
        causes: *staged
        counts: *staged
        census:
          <<: *staged
          +tags: [inputs, people, from_census]
        follow_up:
          <<: *staged
          +tags: [inputs, people, from_follow_up]
        summary:
          +tags: [weights, rates, gaps, bias, life_tables, smoothing, release]
    weights:
      +tags: [weights, people, from_deaths]
    cells:
      +tags: cells
      intermediate:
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
      intermediate:
        regional:
          +tags: from_census
    # The tag release is here too, so that a build in steps by the other tags is whole.
    bi:
      +tags: [bi, release]
    release:
      +tags: release
      intermediate:
        figures:
          +pre-hook: "{{ census_mortality.release_functions() }}"
