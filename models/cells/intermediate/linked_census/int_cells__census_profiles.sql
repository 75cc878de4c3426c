-- The profiles of a linked census. One row for each combination of categories that occurs in a tabulation, with its
-- number and a column for each variable.
--
-- A variable that the tabulation lacks is ''. People who died have every variable, in tabulation 0: once as the census
-- codes them, and once as their death record does.
{%- set plan = plan() %}
{%- set columns = profile_columns(plan) %}
{%- set base = profile_columns(plan, is_base=true).values() | list %}

with listed as (
    select tabulation, {{ base | join(', ') }} from {{ ref('int_cells__people_without_link') }}
    union
    select 0 as tabulation{% for id in base %}, {{ census_column(id) }}{% endfor %}
    from {{ ref('int_staging__linked_people') }} as people
    inner join {{ ref('int_staging__census_cores') }} as cores on people.core = cores.core
    inner join {{ ref('int_staging__census_details') }} as details on people.detail = details.detail
),

codings as (
    select
        {%- for name, id in columns.items() %}
        {%- if id in base %}
        listed.{{ id }},
        {%- elif name in plan.variables.groupings %}
        {%- set grouping = plan.variables.groupings[name] %}
        {{ grouped_level(grouping, 'listed.' ~ plan.variables.ids[grouping.column]) }} as {{ id }},
        {%- else %}
        coalesce(deciles.{{ id }}, '') as {{ id }},
        {%- endif %}
        {%- endfor %}
        'census' as coding,
        listed.tabulation
    from listed
    left join {{ ref('int_staging__deprivation_scale') }} as deciles
        on deciles.deprivation = {{ 'listed.deprivation' if 'deprivation' in base else "''" }}

    union all

    select distinct
        {%- for name, id in columns.items() %}
        {{ id if name in plan.variables.on_both else "''" }},
        {%- endfor %}
        'death_record' as coding,
        0 as tabulation
    from {{ ref('stg_deaths') }}
)

select *, cast(row_number() over (order by coding, tabulation, {{ columns.values() | join(', ') }}) as int) as profile
from codings
