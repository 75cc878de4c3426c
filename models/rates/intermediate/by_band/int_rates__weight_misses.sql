-- How well each weight meets the actual deaths of the compared variables that the death record has too. One row for
-- each cohort, weighting, variable and level.
--
-- share_met is the level's weighted deaths over its actual deaths. Where a weight misses some level by more than
-- chance, the whole variable has a note that names a better weight, since every ratio of the variable may be wrong.
with recorded as (
    select distinct
        recorded.profile as record_profile,
        variables.variable,
        coalesce(grouped.level, recorded.level) as level
    from {{ ref('profile_levels') }} as recorded
    inner join {{ ref('int_staging__variables') }} as variables
        on recorded.variable = variables.grouped_variable and variables.is_compared
    -- A death record has no groupings, so it takes the group that the census gives to the same level.
    left join (
        select distinct
            own.variable,
            own.level,
            source.variable as grouped_variable,
            source.level as grouped_level
        from {{ ref('profile_levels') }} as own
        inner join {{ ref('int_staging__variables') }} as variables
            on own.design = variables.design and own.variable = variables.variable and variables.is_compared
        inner join {{ ref('profile_levels') }} as source
            on own.profile = source.profile and variables.grouped_variable = source.variable
        where own.variable <> source.variable
    ) as grouped on variables.variable = grouped.variable and recorded.level = grouped.grouped_level
    where recorded.coding = 'death_record'
),

actual as (
    select
        cohort,
        variable,
        level,
        sum(actual_deaths) as actual_deaths,
        sum(linked_deaths) as linked_deaths
    from {{ ref('record_cells') }}
    inner join recorded using (record_profile)
    group by all
),

weighted as (
    select
        cohort,
        weighting,
        variable,
        level,
        sum(deaths) as deaths
    from {{ ref('death_cells') }}
    inner join recorded using (record_profile)
    group by all
),

compared as (
    select
        actual.*,
        weightings.weighting,
        case when weightings.note is null then coalesce(weighted.deaths, 0) end as weighted_deaths
    from actual
    inner join {{ ref('cohort_weightings') }} as weightings on actual.cohort = weightings.cohort and weightings.design = 'census'
    left join weighted
        on
            actual.cohort = weighted.cohort and weightings.weighting = weighted.weighting
            and actual.variable = weighted.variable and actual.level = weighted.level
),

tested as (
    select
        *,
        {{ is_missed('levels') }} as is_level_missed
    from compared
    window levels as (partition by cohort, weighting, variable)
),

variables as (
    select
        *,
        bool_or(is_level_missed) over (partition by cohort, weighting, variable) as is_missed
    from tested
)

select
    cohort,
    weighting,
    variable,
    level,
    weighted_deaths / actual_deaths as share_met,
    is_missed,
    min_by(weighting, (weighting <> 'w_raked', weighting)) filter (weighted_deaths is not null and not is_missed)
        over (partition by cohort, variable) as meeting_weighting,
    case
        when is_missed and weighting <> 'unweighted'
            then
                'The weight ' || weighting || ' misses the actual deaths by ' || variable || ' by more than chance, so '
                || coalesce('use ' || meeting_weighting, 'add that variable to rake_margins, and use w_raked')
    end as note
from variables
