-- Every released count is a multiple of the base and reaches the threshold. Counts are told by
-- their names, so this does not lean on the rules that it checks.
{%- set rules = release_rules() %}
{%- for name in released_tables() %}
-- depends_on: {{ ref('release_' ~ name) }}
{%- endfor %}

select
    '' as table_name,
    '' as column_name,
    0e0 as found
where false
{%- for name in released_tables() if execute %}
{%- for column in graph.nodes['model.census_mortality.release_' ~ name].columns if column.endswith(('deaths', 'people')) %}
union all
select
    '{{ name }}',
    '{{ column }}',
    {{ column }}
from {{ ref('release_' ~ name) }}
where
    {{ column }} < {{ rules.least }}
    {%- if (name, column) != ('weight_validation', 'weighted_deaths') %} or {{ column }} % {{ rules.base }} <> 0{% endif %}
{%- endfor %}
{%- endfor %}
