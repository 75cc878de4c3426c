-- The age bands of every input that is a table by age, each with its neighbours.
-- A bare number is a lower bound, unless its table writes other ages as ranges.
{%- set group = "population_group || ', region ' || region" %}
{%- set tables = {
    'official_life_tables': "period, sex, population_group",
    'mortality_counts': 'period, sex, ' ~ group,
    'annual_counts': 'year, sex, ' ~ group,
    'populations': 'period, sex, ' ~ group,
    'subpopulation_ratios': 'period, sex, breakdown, level',
    'standard_populations': 'standard'
} %}

with bands as (
    {%- for name, key in tables.items() %}
    {{ 'union all' if not loop.first }}
    select
        '{{ name }}' as input,
        concat_ws(', ', {{ key }}) as table_name,
        file,
        file_row,
        age,
        age_to,
        age_label
    from {{ ref('input_' ~ name) }}
    where age is not null
    {%- endfor %}
)

select
    *,
    (lead(age) over by_age) - age as width,
    age - lag(age) over by_age as width_before,
    (lead(age, 2) over by_age) - lead(age) over by_age as width_after,
    bool_or(coalesce(age_to > age, false)) over (partition by input, table_name) as has_ranges
from bands
window by_age as (partition by input, table_name order by age, age_to)
