-- Person-years by attained age. Those of the dead are also given apart, since only the survivors' can be negative.
with weightings as (
    select * from {{ ref('cohort_weightings') }}
),

survivors as (
    select
        cells.*,
        weightings.follow_up_years,
        {{ each_number('cast(floor(weightings.follow_up_years + 0.5) as int)') }} as birthdays
    from {{ ref('survivor_cells') }} as cells
    inner join weightings on cells.cohort = weightings.cohort and cells.weighting = weightings.weighting
    where cells.is_followed
),

dead as (
    select
        deaths.*,
        {{ each_number('cast(floor(deaths.years_followed + 0.5) as int)') }} as birthdays
    from {{ ref('death_parts') }} as deaths
    inner join weightings on deaths.cohort = weightings.cohort and weightings.weighting = 'unweighted'
    where deaths.entry_age <= weightings.max_age
),

slices as (
    select
        *,
        part * {{ years_in_slice('years_followed') }} as years
    from dead
),

years_of_dead as (
    select
        parts.tabulation,
        dead.cohort,
        parts.profile,
        dead.sex,
        dead.entry_age + dead.birthdays as age,
        sum(dead.years * dead.unweighted) as unweighted,
        sum(dead.years * dead.w_base) as w_base,
        sum(dead.years * dead.w_age_eth) as w_age_eth,
        sum(dead.years * dead.w_age_dep) as w_age_dep,
        sum(dead.years * dead.w_age_cause) as w_age_cause,
        sum(dead.years * dead.w_raked) as w_raked
    from slices as dead
    inner join {{ ref('profile_parts') }} as parts on dead.profile = parts.whole_profile
    group by all
),

terms as (
    select
        tabulation,
        cohort,
        weighting,
        profile,
        sex,
        entry_age + birthdays as age,
        false as died,
        survivors * {{ years_in_slice('follow_up_years') }} as years,
        unweighted_survivors * {{ years_in_slice('follow_up_years') }} as unweighted_years
    from survivors
    union all
    select
        lived.tabulation,
        lived.cohort,
        weightings.weighting,
        lived.profile,
        lived.sex,
        lived.age,
        true as died,
        {{ weight_of(weightings(), 'lived.') }} as years,
        lived.unweighted as unweighted_years
    from years_of_dead as lived
    inner join weightings on lived.cohort = weightings.cohort
)

select
    tabulation,
    cohort,
    weighting,
    profile,
    sex,
    cast(age as int) as age,
    sum(years) as person_years,
    sum(years * cast(died as int)) as years_of_dead,
    sum(unweighted_years) as unweighted_years
from terms
group by all
