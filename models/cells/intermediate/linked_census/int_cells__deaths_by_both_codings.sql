-- Linked deaths by their level on the death record and their level on the census. One row for each cohort, variable and
-- pair of levels.
select
    deaths.cohort,
    recorded.variable,
    recorded.level as death_record_level,
    census.level as census_level,
    cast(sum(deaths.linked_deaths) as bigint) as linked_deaths,
    cast(sum(deaths.linked_key) as bigint) as linked_key
from {{ ref('death_cells') }} as deaths
inner join {{ ref('profile_levels') }} as recorded on deaths.record_profile = recorded.profile and recorded.variable <> 'all'
inner join {{ ref('profile_levels') }} as census on deaths.profile = census.profile and recorded.variable = census.variable
where deaths.weighting = 'unweighted'
group by all
