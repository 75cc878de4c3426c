-- How each level's person-time at each age is spread over calendar years, for SMRs under smr_reference: official. One
-- row for each cohort, level, sex, age and year.
--
-- A census with no date is taken to be on 1 January. Each year of a period of counts is taken to have the same
-- person-time.
with cohorts as (
    select weightings.* from {{ ref('cohort_weightings') }} as weightings
    inner join {{ ref('settings') }} as settings on settings.smr_reference = 'official'
    where weightings.weighting in ('unweighted', 'registered')
),

compared_levels as (
    select
        profile,
        level_number
    from {{ ref('profile_levels') }}
    where is_compared
),

of_census as (
    select
        cohort,
        weighting,
        profile,
        sex,
        entry_age + age_fraction as start_age,
        followed_to as duration,
        survivors as people
    from {{ ref('survivor_cells') }}
    where is_followed
    union all
    select
        cohort,
        weighting,
        profile,
        sex,
        entry_age + age_fraction,
        years_followed,
        deaths
    from {{ ref('death_cells') }}
    where is_followed
),

spells as (
    select
        of_census.* exclude (weighting),
        coalesce({{ year_of('given.census_date') }}, cohort) as start_year
    from of_census
    inner join cohorts using (cohort, weighting)
    inner join {{ ref('stg_cohorts') }} as given using (cohort)
    where cohorts.design = 'census' and of_census.people > 0
    union all by name
    select * from {{ ref('int_cells__follow_up_spells') }}
),

by_year as (
    select
        *,
        unnest(generate_series(floor(start_year)::int, floor(start_year + duration)::int)) as year,
        start_year - start_age as birth
    from spells
),

-- Each calendar year holds parts of two years of age.
by_age as (
    select
        *,
        unnest([floor(year - birth)::int, floor(year - birth)::int + 1]) as age
    from by_year
),

of_people as (
    select
        *,
        least(year + 1, birth + age + 1, start_year + duration) - greatest(year, birth + age, start_year) as years_each
    from by_age
),

-- The counts' own period may be a range, such as 2009-2011, which is named by its middle year.
years_of_counts as (
    select distinct
        tables.period as cohort,
        unnest(generate_series(
            coalesce(try_cast(split_part(given.label, '-', 1) as int), tables.year),
            coalesce(try_cast(split_part(given.label, '-', 2) as int), tables.year)
        )) as year
    from (select distinct
        period,
        year
    from {{ ref('int_cells__tables_to_sum') }}) as tables
    left join {{ ref('int_staging__values') }} as given
        on given.input = 'mortality_counts' and given.column_id = 'period' and tables.year = given.number
)

select
    cohort,
    false as is_of_counts,
    level_number,
    sex,
    age,
    year,
    sum(people * years_each) as years,
    sum(weighted_people * years_each) as survey_years
from of_people
inner join compared_levels using (profile)
where years_each > 0
group by all

union all by name

select distinct
    cohort,
    true as is_of_counts,
    level_number,
    sex,
    age,
    year,
    1e0 as years
from {{ ref('person_time') }}
inner join cohorts using (cohort, weighting)
inner join compared_levels using (profile)
inner join years_of_counts using (cohort)
where cohorts.design = 'counts'
