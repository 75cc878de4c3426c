-- Each linked death with its weights, joined to its person's census record. One row for each linked row of the deaths
-- input. These are unit records.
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
from {{ ref('int_weights__weighted_deaths') }} as deaths
inner join {{ ref('int_staging__linked_people') }} as people
    on deaths.cohort = people.cohort and deaths.census_id = people.census_id
inner join {{ ref('int_weights__census_by_core') }} as groups on people.core = groups.core
