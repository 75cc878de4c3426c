-- The levels of each variable, with their ranks, their people and the reference level. One row for each design, cohort,
-- variable and level.
--
-- The reference is the best-ranked level. Without ranks, it is the largest level over all cohorts of the design.
with people as (
    select * exclude (first_age, last_age, start_age, exit_age) from {{ ref('people_cells') }}
    union all
    -- Counts have person-years, and no people.
    select
        tabulation,
        cohort,
        profile,
        sex,
        age,
        coalesce(person_years, 0) as people
    from {{ ref('person_time') }}
    where weighting = 'registered'
),

levels as (
    select
        design,
        profile,
        variable,
        level
    from {{ ref('profile_levels') }}
    qualify max(tabulation) over (partition by design, variable) > 0
),

ages as (
    select
        age,
        unnest(['age_group', 'age_band']) as variable,
        unnest([age_group, age_band]) as level
    from {{ ref('int_staging__single_ages') }}
),

tabulated as (
    select
        people.tabulation,
        levels.design,
        people.cohort,
        levels.variable,
        levels.level,
        sum(people.people) as people
    from people
    inner join levels on people.profile = levels.profile and levels.variable <> 'all'
    group by all
    union all
    select
        people.tabulation,
        levels.design,
        people.cohort,
        ages.variable,
        ages.level,
        sum(people.people) as people
    from people
    inner join levels on people.profile = levels.profile and levels.variable = 'all'
    inner join ages on people.entry_age = ages.age
    group by all
),

-- Each tabulation that has a variable counts the same people.
sizes as (
    select
        design,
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
        sum(sizes.people) over (partition by sizes.design, sizes.variable, sizes.level) as people_in_all_cohorts
    from sizes
    left join {{ ref('int_staging__level_ranks') }} as ranks
        on sizes.variable = ranks.variable and lower(sizes.level) = ranks.level_key
)

select
    design,
    cohort,
    variable,
    level,
    rank,
    is_ordered,
    people,
    first(level) over (
        partition by design, cohort, variable
        order by rank asc nulls last, level = 'missing' asc, people_in_all_cohorts desc, level asc
    ) as reference_level
from ranked
