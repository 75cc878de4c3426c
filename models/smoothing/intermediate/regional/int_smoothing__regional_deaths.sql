-- The deaths of the regional model, with their terms of a variance. One row for each cell of the model, linkage
-- stratum, time of death and region_factor.
--
-- region_factor scales a death's weight so that the region on its death record has its actual deaths. That is the
-- sensitivity analysis of Richardson and others 2009.
with deaths as (
    select deaths.* from {{ ref('death_cells') }} as deaths
    inner join {{ ref('settings') }} as settings on deaths.weighting = settings.weighting
),

recorded as (
    select
        profile as record_profile,
        level as region
    from {{ ref('profile_levels') }}
    where coding = 'death_record' and variable = 'region' and level <> 'missing'
),

actual as (
    select
        cohort,
        recorded.region,
        sum(records.actual_deaths) as deaths
    from {{ ref('record_cells') }} as records
    inner join recorded using (record_profile)
    group by all
),

weighted as (
    select
        cohort,
        recorded.region,
        sum(deaths.deaths) as deaths
    from deaths
    inner join recorded using (record_profile)
    group by all
),

factors as (
    select
        cohort,
        recorded.record_profile,
        actual.deaths / nullif(weighted.deaths, 0) as region_factor
    from actual
    inner join weighted using (cohort, region)
    inner join recorded using (region)
)

select
    deaths.cohort,
    profiles.region,
    deaths.sex,
    ages.first_age as age,
    profiles.ethnicity,
    profiles.income,
    profiles.left_out,
    deaths.stratum,
    deaths.exact_age,
    deaths.years_lost,
    factors.region_factor,
    sum(deaths.deaths) as deaths,
    sum(deaths.own) as own,
    sum(deaths.shared) as shared,
    cast(sum(deaths.linked_deaths) as bigint) as linked_deaths,
    cast(sum(deaths.linked_key) as bigint) as linked_key
from deaths
inner join {{ ref('int_smoothing__regional_profiles') }} as profiles
    on deaths.cohort = profiles.cohort and deaths.profile = profiles.profile
inner join {{ ref('int_smoothing__regional_ages') }} as ages on deaths.age = ages.age
left join factors on deaths.cohort = factors.cohort and deaths.record_profile = factors.record_profile
where deaths.is_followed
group by all
