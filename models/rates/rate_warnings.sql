{#- Death rates below 1e-5 * exp(0.085 * age) a year are about half the lowest of any country. -#}
with deaths as (
    select * from {{ ref('death_cells') }}
),

age_groups as (
    select
        profiles.cohort,
        profiles.age_group,
        sum(profiles.people * cohorts.follow_up_years) as person_years,
        sum(profiles.people * least(cohorts.follow_up_years * 1e-5 * exp(0.085 * profiles.age), 0.5)) as fewest_expected
    from {{ ref('census_profiles') }} as profiles
    inner join {{ ref('input_cohorts') }} as cohorts on profiles.cohort = cohorts.cohort
    where profiles.is_followed and profiles.cohort in (select deaths.cohort from deaths)
    group by all
),

uncovered as (
    select age_groups.*
    from age_groups
    left join (select cohort, age_group, sum(w_base) as deaths from deaths group by all) as found using (cohort, age_group)
    where fewest_expected >= 5 and coalesce(found.deaths, 0) < fewest_expected / 5
)

select
    cohort,
    'Some ages have far too few deaths for their person-time' as kind,
    'Cohort ' || cohort || ' has far too few deaths for its person-time at census ages '
    || string_agg(age_group, ', ' order by length(age_group), age_group)
    || '. If the deaths input does not cover them, set max_age in the cohorts input' as message
from uncovered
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
    'The levels input ranks ' || variable || ' "' || level || '", which no one in the census has. '
    || 'If it is misspelt, the level that was meant has no rank' as message
from {{ ref('input_levels') }} as levels
where is_own and variable in (select known.variable from {{ ref('variable_levels') }} as known) and not exists (
    select 1 from {{ ref('variable_levels') }} as known
    where known.variable = levels.variable and lower(known.level) = levels.level_key
)
