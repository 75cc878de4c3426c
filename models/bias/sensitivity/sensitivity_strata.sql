-- Each level's weighted and linked deaths in each stratum, at all ages.
select
    deaths.cohort,
    levels.level_number,
    deaths.stratum,
    sum(deaths.deaths) as deaths,
    sum(deaths.unweighted_deaths) as linked_deaths
from {{ ref('sensitivity_deaths') }} as deaths
inner join {{ ref('compared_levels') }} as levels on deaths.profile = levels.profile
where deaths.deaths is not null
group by all
