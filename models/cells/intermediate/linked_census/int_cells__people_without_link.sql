-- The people of the census who have no linked death, counted. One row for each tabulation, cohort, age and combination
-- of the tabulation's categories.
--
-- One table of all variables at once would have nearly as many rows as the census, so there are a few smaller
-- tabulations. People with dates of their own are counted together only if they pass the same birthdays and
-- anniversaries. Their mean times then give each age its exact person-time.
{%- set plan = plan() %}
{%- set columns = profile_columns(plan, is_base=true) %}
{%- set tabulations = plan.variables.tabulations or [[]] %}
{%- set has_dates = census_dates(plan) | length > 0 %}
{%- set numbers = range(1, tabulations | length + 1) %}

with groups as (
    select
        core,
        {{ 'survivor_cell' if plan.settings.person_time == 'report' else 'cast(null as int)' }} as survivor_cell
    from {{ ref('int_weights__census_by_core') }}
),

cohorts as (
    select
        cohort,
        follow_up_years
    from {{ ref('stg_cohorts') }}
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
        cores.core,
        cohorts.follow_up_years
    from {{ ref('int_staging__census_cores') }} as cores
    inner join groups on cores.core = groups.core
    inner join cohorts on cores.cohort = cohorts.cohort
),

like_details as (
    select
        {%- for served in tabulations %}
        min(detail) over (partition by {{ served_columns(plan, served, 'details') }}true) as detail_{{ loop.index }},
        {%- endfor %}
        detail
    from {{ ref('int_staging__census_details') }} as details
),

people as (
    select
        core,
        detail,
        age_fraction,
        years_to_exit,
        n
    from {{ ref('stg_census') }}
    union all
    select
        core,
        detail,
        age_fraction,
        years_to_exit,
        -n as n
    from {{ ref('int_staging__linked_people') }}
),

timed as (
    select
        *,
        least(follow_up_years, years_to_exit) as years,
        {{ birthdays_by('least(follow_up_years, years_to_exit)') }} * 1000
        + floor(least(follow_up_years, years_to_exit)) as timing
    from people
    inner join like_cores using (core)
    inner join like_details using (detail)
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
        {{ 'sum(n * age_fraction) / nullif(sum(n), 0)' if has_dates else '0.5e0' }} as age_fraction,
        {{ 'sum(n * years) / nullif(sum(n), 0)' if has_dates else 'cast(null as double)' }} as years,
        cast(sum(n) as bigint) as people
    from timed
    group by grouping sets (  -- noqa: PRS
        {%- for number in numbers %}
        (core_{{ number }}, detail_{{ number }}{{ ', timing' if has_dates }}){{ ',' if not loop.last }}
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
    counted.age_fraction,
    coalesce(counted.years, cohorts.follow_up_years) as years,
    counted.people
from counted
inner join groups on counted.core = groups.core
inner join {{ ref('int_staging__census_cores') }} as cores on counted.core = cores.core
inner join {{ ref('int_staging__census_details') }} as details on counted.detail = details.detail
inner join cohorts on cores.cohort = cohorts.cohort
