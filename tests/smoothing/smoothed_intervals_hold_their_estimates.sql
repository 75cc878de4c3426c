{%- set key = 'period, population_group, region, sex, age' -%}

with cells as (
    select
        period,
        population_group,
        region,
        sex,
        age
    from {{ ref('int_life_tables__registered_cells') }}
    union all
    select
        period,
        population_group,
        region,
        sex,
        age
    from {{ ref('stg_populations') }}
    where not is_for_counts
)

{{ unsound_estimates('smoothed_rates', {'mx': 'true'}) }}
union all
{{ unsound_estimates('smoothed_life_tables', {'qx': 'true', 'lx': 'true', 'dx': 'true', 'ex': 'true'}) }}
union all
{{ missing_rows('smoothed_rates', 'select * from cells', key) }}
union all
{{ missing_rows('smoothed_life_tables', 'select * from cells', key) }}
