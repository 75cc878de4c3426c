-- The person-years of every study design, by the age at which they were lived. One row for each tabulation, cohort,
-- weighting, profile, sex and age.
--
-- The years of people who die are also given apart, because weighting can make only the survivors' years negative.
with weightings as (
    select * from {{ ref('cohort_weightings') }}
    where design = 'census'
),

followed as (
    select
        tabulation,
        cohort,
        weighting,
        profile,
        sex,
        entry_age,
        age_fraction,
        followed_from,
        followed_to,
        false as died,
        survivors as people,
        unweighted_survivors as records
    from {{ ref('survivor_cells') }}
    where is_followed
    union all
    select
        tabulation,
        cohort,
        weighting,
        profile,
        sex,
        entry_age,
        age_fraction,
        followed_from,
        followed_to,
        died,
        people,
        records
    from {{ ref('int_cells__follow_up_weighted') }}
    where died
),

by_age as (
    select
        *,
        unnest(generate_series({{ birthdays_by('followed_from') }}, {{ birthdays_by('followed_to') }})) as birthdays
    from followed
),

-- Linked deaths have every variable and a column for each weight, so they are summed before they are tabulated.
linked as (
    select
        deaths.*,
        unnest(generate_series(0, {{ birthdays_by('years_followed') }})) as birthdays
    from {{ ref('int_cells__linked_deaths_by_age') }} as deaths
    inner join weightings on deaths.cohort = weightings.cohort and weightings.weighting = 'unweighted'
    where deaths.entry_age <= weightings.max_age
),

slices as (
    select
        *,
        part * {{ years_in_slice(0, 'years_followed') }} as years
    from linked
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
    inner join {{ ref('int_cells__profiles_of_dead') }} as parts on dead.profile = parts.whole_profile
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
        died,
        people * {{ years_in_slice('followed_from', 'followed_to') }} as years,
        records * {{ years_in_slice('followed_from', 'followed_to') }} as unweighted_years
    from by_age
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

union all

select
    profiles.tabulation,
    profiles.period,
    'registered' as weighting,
    profiles.profile,
    profiles.sex,
    sums.age,
    sums.person_years,
    0e0 as years_of_dead,
    sums.person_years as unweighted_years
from {{ ref('int_cells__summed_profiles') }} as profiles
inner join {{ ref('int_cells__summed_tables') }} as sums on profiles.sum_id = sums.sum_id
