{%- set key = 'period, population_group, region, sex, age' %}
{%- set cells -%}
    select {{ key }} from {{ ref('count_cells') }}
    union all
    select {{ key }} from {{ ref('input_rows') }} where input = 'populations'
{%- endset %}

{{ unsound_estimates('smoothed_rates', {'mx': 'true'}) }}
union all
{{ unsound_estimates('smoothed_life_tables', {'qx': 'true', 'lx': 'true', 'dx': 'true', 'ex': 'true'}) }}
union all
{{ missing_rows('smoothed_rates', cells, key) }}
union all
{{ missing_rows('smoothed_life_tables', cells, key) }}
