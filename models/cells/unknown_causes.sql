-- The cells in which the deaths of a further cause are unknown. One row for each cohort, weighting, profile, sex, age
-- and further cause.
--
-- Some deaths of the cell may or may not belong to the cause; or their count is suppressed or absent; or their part of
-- the counts lists nothing of that cause.
with profiles as (
    select distinct
        profiles.period as cohort,
        profiles.period as banding,
        'registered' as weighting,
        profiles.profile,
        profiles.sex,
        summed_tables.table_name,
        summed_tables.year,
        summed_tables.layer || summed_tables.is_both as layer,
        sums.age,
        sums.end_age,
        sums.is_absent
    from {{ ref('int_cells__summed_profiles') }} as profiles
    inner join {{ ref('int_cells__tables_to_sum') }} as summed_tables on profiles.sum_id = summed_tables.sum_id
    inner join {{ ref('int_cells__summed_tables') }} as sums on profiles.sum_id = sums.sum_id
    where exists (from {{ ref('further_causes') }})
),

listed as (
    select
        profiles.*,
        given.cause,
        given.broad_cause,
        given.cause_class,
        given.deaths,
        given.is_absent and given.cause = given.broad_cause as lacks_broad_cause
    from profiles
    inner join {{ ref('int_cells__table_causes') }} as given
        on profiles.table_name = given.table_name and profiles.age <= given.age and profiles.end_age > given.age
),

-- A layer tells a group if it has codes, and any other cause if it lists it.
told as (
    select distinct
        listed.year,
        listed.layer,
        further.name
    from (select distinct
        year,
        layer,
        cause,
        cause_class
    from listed) as listed
    inner join {{ ref('further_causes') }} as further
        on case further.kind when 'group' then listed.cause_class > 0 when 'rest' then true else listed.cause = further.name end
),

unknown as (
    select
        listed.*,
        members.further_cause
    from listed
    inner join {{ ref('cause_members') }} as members using (banding, cause, broad_cause, cause_class, age)
    where listed.deaths is null
    union all by name
    select
        listed.*,
        further.name as further_cause
    from listed
    inner join {{ ref('further_causes') }} as further on further.kind = 'group'
    where listed.lacks_broad_cause
    union all by name
    select
        profiles.*,
        further.name as further_cause
    from profiles
    cross join {{ ref('further_causes') }} as further
    where profiles.is_absent or (profiles.year, profiles.layer, further.name) not in (select (year, layer, name) from told)
    union all by name
    select * from {{ ref('further_deaths') }}
    where share is null
)

select distinct
    cohort,
    weighting,
    profile,
    sex,
    age,
    further_cause as cause
from unknown
