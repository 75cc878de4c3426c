-- Each linked death, with its weights and its person's place in the census.
select
    deaths.cohort,
    deaths.death_id,
    deaths.census_id,
    deaths.n,
    deaths.record_key,
    deaths.stratum,
    people.core,
    people.detail,
    people.age_fraction,
    people.years_to_exit,
    people.date_of_birth,
    groups.survivor_cell,
    deaths.unweighted,
    deaths.w_base,
    deaths.w_age_eth,
    deaths.w_age_dep,
    deaths.w_age_cause,
    deaths.w_raked
from {{ ref('weighted_deaths') }} as deaths
inner join {{ ref('linked_people') }} as people on deaths.cohort = people.cohort and deaths.census_id = people.census_id
inner join {{ ref('census_groups') }} as groups on people.core = groups.core
