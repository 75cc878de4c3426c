-- Census-mortality ratios among all deaths, linked or not, with their variances. One row for each cohort, variable and
-- level.
--
-- Each level of the death record has a known number of deaths. They are divided among the census's levels in the same
-- proportions as its weighted links.
with chosen as (
    select coalesce(nullif(weighting, 'unweighted'), 'w_age_eth') as weighting from {{ ref('settings') }}
),

links as (
    select
        deaths.cohort,
        recorded.variable,
        recorded.level as record_level,
        census.level as census_level,
        deaths.stratum,
        sum(deaths.unweighted_deaths) as links,
        sum(deaths.deaths) as weight,
        sum(deaths.own - deaths.deaths) as excess,
        sum(deaths.shared) as shared
    from {{ ref('death_cells') }} as deaths
    inner join chosen on deaths.weighting = chosen.weighting
    inner join {{ ref('profile_levels') }} as recorded on deaths.record_profile = recorded.profile and recorded.variable <> 'all'
    inner join {{ ref('profile_levels') }} as census on deaths.profile = census.profile and recorded.variable = census.variable
    group by all
),

records as (
    select
        deaths.cohort,
        recorded.variable,
        recorded.level as record_level,
        sum(deaths.actual_deaths) as actual_deaths
    from {{ ref('record_cells') }} as deaths
    inner join {{ ref('profile_levels') }} as recorded on deaths.record_profile = recorded.profile and recorded.variable <> 'all'
    group by all
),

scaled as (
    select
        links.*,
        records.actual_deaths,
        records.actual_deaths / sum(links.weight) over (partition by cohort, variable, record_level) as factor
    from links
    inner join records using (cohort, variable, record_level)
),

pairs as (
    select
        cohort,
        variable,
        record_level,
        census_level as level,
        sum(weight * factor) as deaths,
        deaths / min(actual_deaths) as share
    from scaled
    group by all
),

ratios as (
    select
        cohort,
        variable,
        level,
        sum(deaths) as census_deaths,
        coalesce(sum(deaths) filter (record_level = level), 0) as agreeing_deaths
    from pairs
    group by all
),

totals as (
    select
        cohort,
        variable,
        record_level as level,
        min(actual_deaths) as record_deaths,
        sum(weight * factor) / sum(links) as mean_weight
    from scaled
    group by all
),

-- A link moves a level's census count by how far it differs from its own record level's share.
by_stratum as (
    select
        cohort,
        variable,
        pairs.level,
        sum(scaled.excess * (scaled.factor * ((scaled.census_level = pairs.level)::int - pairs.share)) ** 2)
        - sum(scaled.shared * scaled.factor * ((scaled.census_level = pairs.level)::int - pairs.share)) ** 2 as variance
    from scaled
    inner join pairs using (cohort, variable, record_level)
    group by cohort, variable, pairs.level, scaled.stratum
),

-- Where a record level has no link, its deaths could be of any census level.
unplaced as (
    select
        cohort,
        variable,
        coalesce(sum(actual_deaths) filter (links is null), 0) as unplaced_deaths,
        coalesce(sum(actual_deaths - coalesce(links, 0)) filter (coalesce(links, 0) < 5), 0) as doubtful_deaths
    from records
    left join (select
        cohort,
        variable,
        record_level,
        sum(links) as links
    from links
    group by all) as linked
        using (cohort, variable, record_level)
    group by all
),

of_linkage as (
    select
        cohort,
        variable,
        level,
        sum(variance) as linkage_variance
    from by_stratum
    group by all
)

select
    cohort,
    variable,
    level,
    chosen.weighting,
    census_deaths / record_deaths as ratio,
    -- The ratio of paired counts. One more link that disagrees each way keeps an interval where none
    -- does (Bonett and Price 2006).
    (census_deaths + record_deaths - 2 * agreeing_deaths + 2 * mean_weight ** 2) / (census_deaths * record_deaths)
    + linkage_variance / census_deaths ** 2 + (ln(1 + unplaced_deaths / census_deaths) / {{ z95() }}) ** 2 as log_variance,
    case
        when doubtful_deaths > 0.01 * census_deaths
            then 'Some level of the death record has under 5 links, so the weighted ratio may misplace its deaths'
    end as doubt
from ratios
inner join totals using (cohort, variable, level)
inner join of_linkage using (cohort, variable, level)
inner join unplaced using (cohort, variable)
cross join chosen
