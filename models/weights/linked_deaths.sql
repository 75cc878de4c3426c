-- Each linked death as the census describes the person. Columns that start with record_ are the
-- death record's own coding.
{%- set plan = plan() %}
{%- set on_both = plan.variables.on_both %}
{%- set kept = ['cohort', 'census_id', 'age', 'survivor_cell', 'is_followed'] %}
{%- for column in coded_columns(plan) %}{% do kept.append(column.id ~ '_code') %}{% endfor %}

with dead as (
    select
        census.*,
        profiles.survivor_cell,
        profiles.is_followed
    from {{ ref('input_census') }} as census
    inner join {{ ref('census_profiles') }} as profiles on {{ same_profile('census', 'profiles') }}
    where census.died
),

people as (
    {{ described_census(plan, 'dead', kept) }}
)

select
    people.*,
    deaths.n,
    deaths.stratum,
    deaths.cause,
    deaths.broad_cause,
    deaths.years_to_death,
    deaths.follow_up_years,
    deaths.record_key,
    {%- for name in on_both %}
    deaths.{{ plan.variables.ids[name] }} as record_{{ plan.variables.ids[name] }},
    {%- endfor %}
    deaths.{{ weightings() | join(', deaths.') }}
from people
inner join {{ ref('weighted_deaths') }} as deaths on people.cohort = deaths.cohort and people.census_id = deaths.census_id
