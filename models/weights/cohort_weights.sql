with profiles as (
    select
        profiles.{{ profile_columns() | join(', profiles.') }},
        weights.{{ weights() | join(', weights.') }}
    from {{ ref('census_profiles') }} as profiles
    inner join {{ ref('survivor_weights') }} as weights on profiles.survivor_cell = weights.survivor_cell
)

select
    census.cohort,
    census.census_id,
    false as died,
    cast(census.n as bigint) as n,
    profiles.{{ weights() | join(', profiles.') }}
from {{ ref('input_census') }} as census
inner join profiles on {{ same_profile('census', 'profiles') }}
where not census.died

union all

select
    cohort,
    census_id,
    true as died,
    n,
    {{ weights() | join(', ') }}
from {{ ref('linked_deaths') }}
