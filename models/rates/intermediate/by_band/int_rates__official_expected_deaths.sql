-- The deaths that each group would have at the rates of the official life table, for SMRs under smr_reference:
-- official. One row for each group and age band.
--
-- The person-time of each calendar year takes the whole population's table of that year, or else of the nearest year
-- that has a table.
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

years as (
    select * from {{ ref('int_rates__calendar_years') }}
),

nearest as (
    select
        years.year,
        arg_min(periods.period, (abs(periods.period - years.year), periods.period)) as period
    from (
        select year from years
        union
        select round(middle_year)::int from {{ ref('cohort_weightings') }}
    ) as years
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

lived as (
    select
        lived.cohort,
        lived.weighting,
        levels.level_number,
        lived.sex,
        lived.age,
        coalesce(sexes.sex, lived.sex) as own_sex,
        {{ whole_sum('lived.person_years') }} as person_years
    from {{ ref('person_time') }} as lived
    inner join compared_levels as levels using (profile)
    left join sexes using (profile)
    where exists (from official)
    group by all
),

expected as (
    select
        lived.*,
        case
            when count(by_cell.rate) = count(*)
                then weighted_avg(by_cell.rate, coalesce(if(lived.weighting = 'survey', years.survey_years, years.years), 1))
        end as rate
    from lived
    inner join {{ ref('cohort_weightings') }} as cohorts using (cohort, weighting)
    left join years
        on
            lived.cohort = years.cohort and (cohorts.design = 'counts') = years.is_of_counts
            and lived.level_number = years.level_number and lived.sex = years.sex and lived.age = years.age
    inner join nearest on coalesce(years.year, round(cohorts.middle_year)) = nearest.year
    left join by_cell
        on
            nearest.period = by_cell.period and cohorts.banding = by_cell.banding
            and lived.age = by_cell.age and lived.own_sex = by_cell.sex
    group by all
)

select
    members.group_id,
    ages.band,
    {{ whole_sum('if(expected.person_years = 0, 0, expected.person_years * expected.rate)') }} as deaths
from expected
inner join {{ ref('int_rates__cohort_ages') }} as ages using (cohort, weighting, sex, age)
inner join {{ ref('int_rates__group_members') }} as members using (total_group_id, level_number)
group by all
