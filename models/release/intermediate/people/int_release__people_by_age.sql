-- The people who were due to be followed at each age, whether or not they lived to it. One row for each design, cohort,
-- level, sex and age.
--
-- The release takes its rows, ages and notes from here, so that they can't show who died.
--   entering, continuing  the people whose follow-up starts at this age, and those who come to it from a younger age
--   size                  the people, each counted by the part of their follow-up that is at this age
--   years                 the person-years to expect, at usual death rates
--
-- A follow-up file does not say when a person who died was due to leave. So everyone is taken to be due for the longest
-- follow-up, unless many people show that the file stops at some age.
with levels as (
    select * from {{ ref('profile_levels') }}
    where is_compared
),

cells as (
    select
        people.*,
        levels.design,
        ceil(cohorts.follow_up_years - 0.05) as longest
    from {{ ref('people_cells') }} as people
    inner join levels on people.profile = levels.profile and levels.variable = 'all'
    inner join {{ ref('cohort_weightings') }} as cohorts
        on people.cohort = cohorts.cohort and levels.design = cohorts.design and cohorts.weighting = 'unweighted'
),

follow_ups as (
    select
        cohort,
        round(weighted_avg(exit_age - start_age, people) / longest, 1) as mean_part,
        case
            when
                least(sum(people) filter (exit_age > top - 1), sum(people) filter (first_age + 0.5 + longest > top))
                >= {{ many_deaths() }}
                then top
        end as stopping_age
    from (
        select
            *,
            max(ceil(exit_age - 1e-6)) over (partition by cohort) as top
        from cells
        where design = 'follow_up'
    ) as followed
    group by cohort, longest, top
),

spells as (
    select
        levels.design,
        people.cohort,
        levels.level_number,
        people.sex,
        if(levels.design = 'census', people.start_age, people.first_age + 0.5) as starts,
        if(levels.design = 'census', people.exit_age, least(starts + lengths.longest, follow_ups.stopping_age)) as ends,
        if(levels.design = 'census', 0, 2 * (1 - follow_ups.mean_part) / lengths.longest) as leaving,
        sum(people.people) as people
    from {{ ref('people_cells') }} as people
    inner join levels on people.profile = levels.profile
    inner join (select distinct
        design,
        cohort,
        longest
    from cells) as lengths on levels.design = lengths.design and people.cohort = lengths.cohort
    left join follow_ups on people.cohort = follow_ups.cohort
    where people.people > 0
    group by all
),

by_age as (
    select
        *,
        greatest(least(ends, age + 1) - greatest(starts, age), 1e-9) as due,
        (least(ends, age + 1) + greatest(starts, age)) / 2 - starts as since_entry
    from (
        select
            *,
            cast(unnest(range(cast(floor(starts) as int), cast(greatest(ceil(ends - 1e-6), floor(starts) + 1) as int))) as int)
                as age
        from spells
    ) as listed
),

counted as (
    select
        lived.cohort,
        levels.level_number,
        lived.sex,
        lived.age,
        ages.end_age,
        {{ whole_sum('lived.person_years') }} as years,
        min({{ years_of_counts('lived.cohort') }}) as years_each
    from {{ ref('person_time') }} as lived
    inner join levels on lived.profile = levels.profile
    inner join {{ ref('age_cells') }} as ages on lived.cohort = ages.banding and lived.age = ages.age
    where lived.weighting = 'registered'
    group by all
)

select
    design,
    cohort,
    level_number,
    coalesce(by_age.sex, 'all') as sex,
    age,
    age + 1 as end_age,
    cast(sum(if(age = floor(starts), people, 0)) as double) as entering,
    cast(sum(if(age > floor(starts), people, 0)) as double) as continuing,
    sum(people * due / greatest(ends - starts, 1e-9)) as size,
    sum(people * due * greatest(1 - leaving * since_entry, 0.05) * exp(-since_entry * {{ usual_rate('starts', '(age + 1)') }}))
        as years
from by_age
group by design, cohort, level_number, age, rollup(by_age.sex)

union all

select
    'counts' as design,
    * exclude (years, years_each),
    -- Unknown person-years are taken to be enough.
    coalesce(years / years_each, 1e9) as entering,
    0e0 as continuing,
    entering as size,
    years
from counted
where years is distinct from 0
