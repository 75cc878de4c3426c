-- People are counted by their age at the census, and deaths by their age at death.
{%- set plan = plan() %}
{%- set in_set = 'is_followed and cell_set = ' ~ regional_cell_set(plan) %}

with parts as (
    select cohort, left_out, unweighted as people
    from ({{ regional_rows(plan, ref('survivor_cells'), 'age', in_set) }})
    union all
    select cohort, left_out, linked_deaths
    from ({{ regional_rows(plan, ref('death_cells'), 'age', 'is_followed') }})
    union all by name
    select cohort, left_out, linked_deaths, linked_key from {{ ref('regional_deaths') }}
)

select
    cohort,
    coalesce(left_out, 'none') as reason,
    cast(coalesce(sum(people), 0) as bigint) as people,
    cast(coalesce(sum(linked_deaths), 0) as bigint) as linked_deaths,
    cast(coalesce(sum(linked_key), 0) as bigint) as linked_key,
    {{ key_of(['cohort', "coalesce(left_out, 'none')"], 'coalesce(sum(people), 0)') }} as people_key
from parts
group by cohort, left_out
