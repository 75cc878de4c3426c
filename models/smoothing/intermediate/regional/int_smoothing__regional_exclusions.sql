-- The people and deaths that the regional model leaves out, with the keys that fix their rounding in a release. One row
-- for each cohort and reason.
--
-- People are counted by their age at the census, and deaths by their age at death.
with parts as (
    select
        people.cohort,
        profiles.left_out,
        people.people
    from {{ ref('people_cells') }} as people
    inner join {{ ref('int_smoothing__regional_profiles') }} as profiles
        on people.cohort = profiles.cohort and people.profile = profiles.profile
    inner join {{ ref('int_smoothing__regional_ages') }} as ages on people.entry_age = ages.age
    union all by name
    select
        cohort,
        left_out,
        linked_deaths,
        linked_key
    from {{ ref('int_smoothing__regional_deaths') }}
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
