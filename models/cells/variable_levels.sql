-- The levels of each census variable in use, with their ranks and each cohort's reference:
-- its best-ranked level, or else the largest over all cohorts.
with people as (
    select
        tabulation,
        cohort,
        profile,
        entry_age,
        unweighted_survivors as people
    from {{ ref('survivor_cells') }}
    where is_followed and weighting = 'unweighted'
    union all
    select
        0 as tabulation,
        cohort,
        profile,
        entry_age,
        linked_deaths as people
    from {{ ref('death_cells') }}
    where is_followed and weighting = 'unweighted'
),

levels as (
    select
        profile,
        variable,
        level
    from {{ ref('profile_levels') }}
    where variable <> 'all'
    qualify max(tabulation) over (partition by variable) > 0
),

ages as (
    select
        age,
        unnest(['age_group', 'age_band']) as variable,
        unnest([age_group, age_band]) as level
    from {{ ref('single_ages') }}
),

tabulated as (
    select
        people.tabulation,
        people.cohort,
        levels.variable,
        levels.level,
        sum(people.people) as people
    from people
    inner join levels on people.profile = levels.profile
    group by all
    union all
    select
        people.tabulation,
        people.cohort,
        ages.variable,
        ages.level,
        sum(people.people) as people
    from people
    inner join ages on people.entry_age = ages.age
    group by all
),

-- Each tabulation that has a variable gives the same count of its survivors.
sizes as (
    select
        cohort,
        variable,
        level,
        coalesce(max(people) filter (tabulation > 0), 0) + coalesce(sum(people) filter (tabulation = 0), 0) as people
    from tabulated
    group by all
),

ranked as (
    select
        sizes.*,
        ranks.rank,
        coalesce(ranks.ordered, false) as is_ordered,
        sum(sizes.people) over (partition by sizes.variable, sizes.level) as people_in_all_cohorts
    from sizes
    left join {{ ref('input_levels') }} as ranks on sizes.variable = ranks.variable and lower(sizes.level) = ranks.level_key
)

select
    cohort,
    variable,
    level,
    rank,
    is_ordered,
    first(level) over (
        partition by cohort, variable
        order by rank asc nulls last, level = 'missing' asc, people_in_all_cohorts desc, level asc
    ) as reference_level
from ranked
