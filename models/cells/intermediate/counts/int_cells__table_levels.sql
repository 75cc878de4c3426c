-- The levels that each table of the counts, or of their populations, is about. One row for each table and variable that
-- is not a total.
{%- set columns = design_plan(plan(), 'counts').columns %}

-- depends_on: {{ ref('build_info') }}
with tables as (
    select
        table_name,
        {{ columns.values() | join(', ') }}
    from {{ ref('int_staging__count_tables') }}
    union
    select
        table_name,
        {{ columns.values() | join(', ') }}
    from {{ ref('stg_populations') }}
    where is_for_counts
)
{% for name, id in columns.items() %}
{{ 'union all' if not loop.first }}
select
    table_name,
    {{ sql_text(name) }} as variable,
    {{ id }} as level
from tables
where {{ id }} <> 'all'
{%- endfor %}
