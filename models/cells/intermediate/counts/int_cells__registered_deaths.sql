-- The deaths of a table of counts, as they enter death_cells. One row for each profile, age band and row of
-- int_cells__table_deaths that it includes.
--
-- Deaths are null where they are unknown.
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
    from {{ ref('int_cells__summed_profiles') }} as profiles
    inner join {{ ref('int_cells__summed_tables') }} as sums on profiles.sum_id = sums.sum_id
),

members as (
    select distinct
        sum_id,
        period,
        table_name
    from {{ ref('int_cells__tables_to_sum') }}
),

causes as (
    select
        members.period as cohort,
        unnest([deaths.broad_cause, 'all']) as broad_cause
    from members
    inner join {{ ref('int_cells__table_deaths') }} as deaths on members.table_name = deaths.table_name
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
inner join {{ ref('int_cells__table_deaths') }} as deaths
    on members.table_name = deaths.table_name and profiles.age <= deaths.age and profiles.end_age > deaths.age

union all by name

select
    profiles.* exclude (sum_id, end_age, is_absent),
    causes.broad_cause
from profiles
inner join (select distinct * from causes) as causes on profiles.cohort = causes.cohort
where profiles.is_absent
