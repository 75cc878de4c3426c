-- The people with no linked death, in a few cross-tabulations that between them serve every analysis.
-- One table of all variables at once would have nearly as many rows as the census.
{%- set plan = plan() %}
{%- set columns = profile_columns(plan, is_base=true) %}
{%- set tabulations = plan.variables.tabulations or [[]] %}
{%- set numbers = range(1, tabulations | length + 1) %}

with groups as (
    select
        core,
        {{ 'survivor_cell' if plan.settings.person_time == 'report' else 'cast(null as int)' }} as survivor_cell
    from {{ ref('census_groups') }}
),

-- In each tabulation, the first of the cores that are alike stands for them all. Numbers are quick to count by.
like_cores as (
    select
        {%- for served in tabulations %}
        min(cores.core) over (
            partition by
                {{ served_columns(plan, served, 'cores') }}cores.cohort, cores.age, groups.survivor_cell
        ) as core_{{ loop.index }},
        {%- endfor %}
        cores.core
    from {{ ref('census_cores') }} as cores
    inner join groups on cores.core = groups.core
),

like_details as (
    select
        {%- for served in tabulations %}
        min(detail) over (partition by {{ served_columns(plan, served, 'details') }}true) as detail_{{ loop.index }},
        {%- endfor %}
        detail
    from {{ ref('census_details') }} as details
),

people as (
    select
        core,
        detail,
        n
    from {{ ref('input_census') }}
    union all
    select
        core,
        detail,
        -n as n
    from {{ ref('linked_people') }}
),

counted as (
    select
        case
            {%- for number in numbers %}
            when grouping(core_{{ number }}) = 0 then {{ number }}
            {%- endfor %}
        end as tabulation,
        coalesce({% for number in numbers %}core_{{ number }}, {% endfor %}null) as core,
        coalesce({% for number in numbers %}detail_{{ number }}, {% endfor %}null) as detail,
        cast(sum(people.n) as bigint) as people
    from people
    inner join like_cores on people.core = like_cores.core
    inner join like_details on people.detail = like_details.detail
    group by grouping sets (  -- noqa: PRS
        {%- for number in numbers %}
        (core_{{ number }}, detail_{{ number }}){{ ',' if not loop.last }}
        {%- endfor %}
    )
)

select
    counted.tabulation,
    cores.cohort,
    cores.age,
    groups.survivor_cell,
    {%- for name, id in columns.items() %}
    {{ tabulated(plan, name, census_column(id), 'counted.tabulation') }} as {{ id }},
    {%- endfor %}
    counted.people
from counted
inner join groups on counted.core = groups.core
inner join {{ ref('census_cores') }} as cores on counted.core = cores.core
inner join {{ ref('census_details') }} as details on counted.detail = details.detail
