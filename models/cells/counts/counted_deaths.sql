-- The deaths of each profile of the counts, in its period's bands. They are null where they are unknown.
with profiles as (
    select
        profiles.sum_id,
        profiles.tabulation,
        profiles.period as cohort,
        profiles.profile,
        profiles.sex,
        sums.age,
        sums.end_age,
        sums.is_absent
    from {{ ref('count_profiles') }} as profiles
    inner join {{ ref('count_sums') }} as sums on profiles.sum_id = sums.sum_id
),

members as (
    select distinct
        sum_id,
        period,
        table_name
    from {{ ref('count_targets') }}
),

causes as (
    select
        members.period as cohort,
        unnest([deaths.broad_cause, 'all']) as broad_cause
    from members
    inner join {{ ref('count_deaths') }} as deaths on members.table_name = deaths.table_name
)

select
    profiles.* exclude (sum_id, end_age, is_absent),
    deaths.cause,
    deaths.broad_cause,
    deaths.cause_class,
    deaths.deaths,
    cast(deaths.deaths_key as bigint) as deaths_key
from profiles
inner join members on profiles.sum_id = members.sum_id
inner join {{ ref('count_deaths') }} as deaths
    on members.table_name = deaths.table_name and profiles.age <= deaths.age and profiles.end_age > deaths.age

union all by name

select
    profiles.* exclude (sum_id, end_age, is_absent),
    causes.broad_cause
from profiles
inner join (select distinct * from causes) as causes on profiles.cohort = causes.cohort
where profiles.is_absent
