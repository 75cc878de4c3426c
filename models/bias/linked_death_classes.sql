{%- set plan = plan() %}
{%- set in_census = columns_of(plan, plan.variables.on_both) -%}

select
    cohort,
    variables.variable,
    {{ level_of(columns_of(plan, plan.variables.on_both, 'record_')) }} as death_record_level,
    {{ level_of(in_census) }} as census_level,
    cast(sum(linked_deaths) as bigint) as linked_deaths,
    cast(sum(linked_key) as bigint) as linked_key
from {{ ref('death_cells') }}
{{ each_variable(in_census) }}
group by all
