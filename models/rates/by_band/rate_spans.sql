-- The deaths whose linkage adds to a variance, each in every band of an age range in which it falls or loses time.
-- total_series stands for its cohort, weighting, sex and that range.
with deaths as (
    select
        *,
        rowid as death_cell
    from {{ ref('death_cells') }}
    where is_followed and own > deaths
),

bands as (
    select
        age_range,
        band,
        min(age) as first_age,
        max(age) + 1 as end_age
    from {{ ref('rate_bands') }}
    group by age_range, band
),

reaches as (
    select
        ages.age,
        bands.*
    from (select
        age,
        max(exact_age + years_lost) as end_age
    from {{ ref('death_cells') }}
    group by age) as ages
    inner join bands on ages.age < bands.end_age and ages.end_age >= bands.first_age
),

totals as (
    select
        cohort,
        weighting,
        sex,
        age_range,
        total_series
    from {{ ref('rate_rows') }}
    where variable = 'all' and cause_number = 0
),

causes as (
    select distinct
        cause,
        cause_number
    from {{ ref('rate_rows') }}
    where cause_number > 0
)

select
    totals.total_series,
    deaths.death_cell,
    deaths.profile,
    deaths.stratum,
    reaches.band,
    coalesce(causes.cause_number, -1) as cause_number,
    deaths.age >= reaches.first_age as dies_here,
    greatest(least(deaths.exact_age + deaths.years_lost, reaches.end_age) - greatest(deaths.exact_age, reaches.first_age), 0)
        as years_lost_here,
    deaths.own - deaths.deaths as excess,
    deaths.shared
from deaths
inner join reaches on deaths.age = reaches.age
inner join totals
    on
        deaths.cohort = totals.cohort and deaths.weighting = totals.weighting
        and deaths.sex = totals.sex and reaches.age_range = totals.age_range
left join causes on deaths.broad_cause = causes.cause
where dies_here or years_lost_here > 0
