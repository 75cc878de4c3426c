-- Census-mortality ratios among all deaths, linked or not. Each level of the death record has a known
-- number of deaths, which are shared among the census's levels as its weighted links are.
{%- set plan = plan() %}
{%- set on_both = columns_of(plan, plan.variables.on_both) %}
{%- set weighting = plan.settings.weighting if plan.settings.weighting in weights() else 'w_age_eth' %}

with links as (
    select
        cohort,
        variables.variable,
        {{ level_of(columns_of(plan, plan.variables.on_both, 'record_')) }} as record_level,
        {{ level_of(on_both) }} as census_level,
        stratum,
        sum(unweighted) as links,
        sum({{ weighting }}) as weight,
        sum({{ weighting }}_own - {{ weighting }}) as excess,
        sum({{ weighting }}_shared) as shared
    from {{ ref('death_cells') }}
    {{ each_variable(on_both) }}
    group by all
),

records as (
    select cohort, variables.variable, {{ level_of(on_both) }} as record_level, sum(actual_deaths) as actual_deaths
    from {{ ref('record_cells') }}
    {{ each_variable(on_both) }}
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
    left join (select cohort, variable, record_level, sum(links) as links from links group by all) as linked
        using (cohort, variable, record_level)
    group by all
),

of_linkage as (
    select cohort, variable, level, sum(variance) as linkage_variance from by_stratum
    group by all
)

select
    cohort,
    variable,
    level,
    '{{ weighting }}' as weighting,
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
