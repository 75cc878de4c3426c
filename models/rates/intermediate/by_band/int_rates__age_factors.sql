-- Corrects the age band in which a variable starts or ends. One row for each such band of a variable, within a cohort,
-- weighting, sex, age range and cause.
--
-- A question that is asked up to age 87 gives levels that are younger than the cohort in the band 85+, so their rates
-- there are too low. age_factor is the cohort's rate at the ages of the variable's own person-time, over its rate in
-- the whole band. A level's rate in the band is divided by the factor, and its expected deaths are multiplied by it.
with bands as (
    select distinct
        rates.total_group_id,
        rates.cohort,
        rates.weighting,
        rates.sex as compared_sex,
        rates.variable,
        bands.band,
        bands.age,
        covered.first_age,
        covered.end_age
    from {{ ref('int_rates__rate_keys') }} as rates
    inner join {{ ref('covered_ages') }} as covered using (cohort, design, sex, variable)
    inner join {{ ref('int_rates__age_bands') }} as bands using (banding, age_range)
    where rates.lacks_ages and rates.cause_number = 0
),

cut as (
    select * exclude (first_age, end_age) from bands
    window same_band as (partition by total_group_id, variable, band)
    qualify bool_or(age < first_age or age >= end_age) over same_band
),

levels as (
    select * from {{ ref('profile_levels') }}
    where is_compared and level <> 'missing'
),

lived as (
    select
        lived.cohort,
        lived.weighting,
        lived.sex,
        lived.age,
        levels.variable,
        {{ floored_years('sum(lived.person_years)', 'sum(lived.years_of_dead)') }} as person_years
    from {{ ref('person_time') }} as lived
    semi join cut using (cohort, weighting, age)
    inner join levels using (profile)
    group by all
),

ages as (
    select
        cut.*,
        coalesce(sum(lived.person_years) filter (lived.variable = cut.variable), 0) as known_years,
        sum(lived.person_years) filter (lived.variable = 'all') as all_years
    from cut
    inner join lived on cut.cohort = lived.cohort and cut.weighting = lived.weighting and cut.age = lived.age
    where cut.compared_sex in ('all', lived.sex)
    group by all
),

mixes as (
    select
        *,
        known_years / nullif(sum(known_years) over same_band, 0) / nullif(all_years / sum(all_years) over same_band, 0)
            as relative_share
    from ages
    window same_band as (partition by total_group_id, variable, band)
    -- One or two of the oldest people may lack a level by chance.
    qualify sum(all_years) filter (known_years = 0) over same_band >= greatest(sum(all_years) over same_band / 50, 5)
)

select
    mixes.total_group_id,
    mixes.variable,
    mixes.band,
    if(counts.is_own, deaths.cause_number, 0) as cause_number,
    nullif(weighted_avg(mixes.relative_share, deaths.deaths * deaths.share), 0) as age_factor
from {{ ref('int_rates__deaths_by_cause') }} as deaths
inner join mixes using (cohort, weighting, age)
inner join levels on deaths.profile = levels.profile and levels.variable = 'all'
cross join (values (true), (false)) as counts (is_own)
where mixes.compared_sex in ('all', deaths.sex) and (counts.is_own or not deaths.is_further) and deaths.deaths * deaths.share > 0
group by all
