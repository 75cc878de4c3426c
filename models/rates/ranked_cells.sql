-- The cells of each ordered variable. `midpoint` is a level's place in the population, from 0 for
-- the most advantaged to 1. Levels with no rank, such as missing, are left out.
with levels as (
    select
        rate_id,
        min(rate_id) over same_index as index_id,
        total_id,
        variable,
        rate,
        person_years / sum(person_years) over same_index as share,
        (sum(person_years) over (partition by total_id, variable order by rank) - person_years / 2)
        / sum(person_years) over same_index as midpoint
    from {{ ref('rate_estimates') }}
    where rank is not null and person_years > 0
    window same_index as (partition by total_id, variable)
)

select
    levels.index_id,
    levels.rate_id,
    levels.share,
    levels.midpoint,
    levels.rate,
    cells.band,
    cells.standard_share,
    cells.person_years,
    cells.deaths,
    cells.death_rate,
    cells.own_variance,
    cells.influence
from levels
inner join {{ ref('rate_cells') }} as cells on levels.rate_id = cells.rate_id
where cells.person_years > 0
