-- The deaths that each group would have at the rates of the official life table, for SMRs under smr_reference:
-- official. One row for each group and age band.
--
-- Each cohort takes the table of the whole population whose period is nearest to the middle of its follow-up.
with compared_levels as (
    select
        profile,
        level_number
    from {{ ref('profile_levels') }}
    where is_compared
),

official as (
    select tables.* from {{ ref('int_cells__official_life_tables') }} as tables
    inner join {{ ref('settings') }} as settings on settings.smr_reference = 'official'
    where tables.population_group = 'all'
),

nearest as (
    select
        cohorts.cohort,
        cohorts.weighting,
        cohorts.banding,
        arg_min(periods.period, (abs(periods.period - cohorts.middle_year), periods.period)) as period
    from {{ ref('cohort_weightings') }} as cohorts
    cross join (select distinct period from official) as periods
    group by all
),

cells as (
    select
        banding,
        age,
        end_age
    from {{ ref('int_rates__age_bands') }}
    where age_range = 'all'
),

-- A cell of several ages takes the rate that the life table's own population has in them.
by_cell as (
    select
        official.period,
        official.sex,
        cells.banding,
        cells.age,
        weighted_avg(
            official.mx,
            coalesce(official.years_lived, 1) / coalesce(official.width, 1)
            * (least(cells.end_age, official.age + coalesce(official.width, 999)) - greatest(cells.age, official.age))
            ** (official.width is not null)::int + 1e-30
        ) as rate
    from official
    inner join cells on official.age < cells.end_age and official.age + coalesce(official.width, 999) > cells.age
    group by all
    having min(official.age) <= cells.age
),

sexes as (
    select
        profile,
        level as sex
    from {{ ref('profile_levels') }}
    where variable = 'sex'
),

expected as (
    select
        lived.cohort,
        lived.weighting,
        lived.profile,
        lived.sex,
        lived.age,
        case when lived.person_years = 0 then 0 else lived.person_years * by_cell.rate end as deaths
    from {{ ref('person_time') }} as lived
    inner join nearest using (cohort, weighting)
    left join sexes using (profile)
    left join by_cell
        on
            nearest.period = by_cell.period and nearest.banding = by_cell.banding
            and lived.age = by_cell.age and coalesce(sexes.sex, lived.sex) = by_cell.sex
)

select
    members.group_id,
    ages.band,
    {{ whole_sum('expected.deaths') }} as deaths
from expected
inner join {{ ref('int_rates__cohort_ages') }} as ages using (cohort, weighting, sex, age)
inner join compared_levels as levels using (profile)
inner join {{ ref('int_rates__group_members') }} as members using (total_group_id, level_number)
group by all
