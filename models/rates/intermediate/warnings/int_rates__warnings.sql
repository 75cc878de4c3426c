-- All the warnings about the rates. One row for each warning.
with deaths as (
    select * from {{ ref('death_cells') }}
    where weighting = 'w_base'
),

people as (
    select
        cohort,
        entry_age,
        people,
        0 as deaths
    from {{ ref('people_cells') }}
    where tabulation <= 1
    union all
    select
        cohort,
        entry_age,
        0 as people,
        deaths
    from deaths
),

by_age_group as (
    select
        people.cohort,
        ages.age_group,
        sum(people.deaths) as deaths,
        sum(people.people * least(cohorts.follow_up_years * {{ lowest_death_rate('people.entry_age') }}, 0.5))
            as fewest_expected
    from people
    inner join {{ ref('int_staging__single_ages') }} as ages on people.entry_age = ages.age
    inner join {{ ref('cohort_weightings') }} as cohorts on people.cohort = cohorts.cohort and cohorts.weighting = 'w_base'
    group by all
)

select
    cohort,
    'Some ages have far too few deaths for their person-time' as kind,
    'Cohort ' || cohort || ' has far too few deaths for its person-time at census ages '
    || string_agg(age_group, ', ' order by length(age_group), age_group)
    || '. If the deaths input does not cover them, set max_age in the cohorts input' as message
from by_age_group
where fewest_expected >= 5 and deaths < fewest_expected / 5
group by cohort

union all

select
    cohort,
    'Deaths with no time of death are spread evenly over the follow-up' as kind,
    'Cohort ' || cohort || ' has linked deaths with no time of death, which are spread evenly over the follow-up. '
    || 'The longer it is, the more that distorts rates by age' as message
from deaths
where lacks_time
group by cohort

union all

select
    cohort,
    'Deaths of people over max_age are in no rate' as kind,
    'Cohort ' || cohort || ' has linked deaths of people older than its max_age. They have weights, but are in no rate' as message
from deaths
where not is_followed
group by cohort

union all

select
    null as cohort,
    'The levels input ranks a level that the census lacks' as kind,
    'The levels input ranks ' || variable || ' "' || level || '", which no one has. '
    || 'If it is misspelt, the level that was meant has no rank' as message
from {{ ref('int_staging__level_ranks') }} as levels
where
    is_own and variable in (select known.variable from {{ ref('variable_levels') }} as known) and not exists (
        select 1 from {{ ref('variable_levels') }} as known
        where known.variable = levels.variable and lower(known.level) = levels.level_key
    )

union all

select * from {{ ref('int_rates__left_out_warnings') }}

union all

select * from {{ ref('int_rates__table_warnings') }}

union all

select * from {{ ref('int_rates__implausible_warnings') }}

union all

select * from {{ ref('int_rates__coding_warnings') }}
