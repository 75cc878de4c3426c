-- The variables of each breakdown of the sub-population life tables. One row for each breakdown.
--
-- By default, a grouping replaces its source variable wherever someone has a level that the lookup default_groupings
-- marks in_life_tables.
{%- set variables = plan().variables %}

with listed (breakdown, sort_order, variable) as (
    values
    {%- for breakdown, names in variables.breakdowns.items() %}{% for name in names %}
    ({{ sql_text(breakdown) }}, {{ loop.index }}, {{ sql_text(name) }}),
    {%- endfor %}{% endfor %}
    ('', 0, '')
),

made (variable, source) as (
    values
    {%- for name, grouping in variables.groupings.items() %}
    ({{ sql_text(name) }}, {{ sql_text(grouping.column) }}),
    {%- endfor %}
    ('', '')
),

stand_ins as (
    select
        made.source,
        min(made.variable) as variable
    from made
    inner join {{ ref('stg_default_groupings') }} as groupings
        on made.variable = groupings.variable and made.source = groupings.source
    inner join {{ ref('variable_levels') }} as levels
        on levels.design = 'census' and made.source = levels.variable and lower(groupings.level) = lower(levels.level)
    cross join {{ ref('settings') }} as settings
    where groupings.in_life_tables and settings.life_table_breakdowns is null
    group by made.source
)

select
    listed.breakdown,
    list(coalesce(stand_ins.variable, listed.variable) order by listed.sort_order) as variables
from listed
left join stand_ins on listed.variable = stand_ins.source
where listed.sort_order > 0
group by listed.breakdown
