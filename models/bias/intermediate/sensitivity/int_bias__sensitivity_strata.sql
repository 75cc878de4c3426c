-- Weighted and linked deaths at all ages, which limit how far an assumption can move deaths. One row for each cohort,
-- level and linkage stratum.
with deaths as (
    select cells.* from {{ ref('death_cells') }} as cells
    inner join {{ ref('settings') }} as settings on cells.weighting = {{ linkage_weighting('settings') }}
),

compared_levels as (
    select
        profile,
        level_number
    from {{ ref('profile_levels') }}
    where is_compared
)

select
    deaths.cohort,
    levels.level_number,
    deaths.stratum,
    sum(deaths.deaths) as deaths,
    sum(deaths.unweighted_deaths) as linked_deaths
from deaths
inner join compared_levels as levels on deaths.profile = levels.profile
where deaths.deaths is not null
group by all
