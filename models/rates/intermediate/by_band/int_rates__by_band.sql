-- The deaths, person-years and death rate in each age band, from which every rate is summed. One row for each group,
-- cause and age band.
--
-- Deaths or person-years are null where they are unknown. `own` is the deaths' term of a variance. `cost` is the years
-- of life that the deaths lose, and own_cost is its term of a variance. age_factor is 1, except in a band
-- where the variable starts or ends: see int_rates__age_factors.
with compared_levels as (
    select
        profile,
        level_number
    from {{ ref('profile_levels') }}
    where is_compared
),

ages as (
    select distinct
        bands.band_id,
        ages.cohort,
        ages.weighting,
        ages.sex,
        ages.age,
        ages.cost
    from {{ ref('int_rates__cohort_ages') }} as ages
    inner join {{ ref('int_rates__cohort_bands') }} as bands using (total_group_id, band)
),

by_level as (
    select
        ages.band_id,
        levels.level_number,
        deaths.cause_number,
        deaths.is_further,
        sum(deaths.deaths * deaths.share) as deaths,
        sum(deaths.own * deaths.share * deaths.share) as own,
        sum(deaths.own * deaths.share) as own_with_all,
        sum(deaths.deaths * deaths.share * ages.cost) as cost,
        sum(deaths.own * deaths.share * deaths.share * ages.cost * ages.cost) as own_cost,
        sum(deaths.unweighted_deaths * deaths.share) as unweighted_deaths,
        sum(deaths.linked_deaths) as linked_deaths,
        sum(deaths.linked_key) as linked_key
    from {{ ref('int_rates__deaths_by_cause') }} as deaths
    inner join ages using (cohort, weighting, sex, age)
    inner join compared_levels as levels using (profile)
    group by all
),

deaths as (
    select
        members.group_id,
        bands.band,
        case when counts.is_own then by_level.cause_number else 0 end as cause_number,
        sum(by_level.deaths) as deaths,
        sum(by_level.own) as own,
        sum(by_level.own_with_all) as own_with_all,
        sum(by_level.cost) as cost,
        sum(by_level.own_cost) as own_cost,
        sum(by_level.unweighted_deaths) as unweighted_deaths,
        sum(by_level.linked_deaths) as linked_deaths,
        sum(by_level.linked_key) as linked_key
    from by_level
    inner join {{ ref('int_rates__cohort_bands') }} as bands on by_level.band_id = bands.band_id
    inner join {{ ref('int_rates__group_members') }} as members using (total_group_id, level_number)
    cross join (values (true), (false)) as counts (is_own)
    where counts.is_own or not by_level.is_further
    group by all
),

unknown as (
    select distinct
        members.group_id,
        ages.band,
        unknown.cause
    from (
        select * rename (broad_cause as cause) from {{ ref('unknown_cells') }}
        union all by name
        select * from {{ ref('unknown_causes') }}
    ) as unknown
    inner join {{ ref('int_rates__cohort_ages') }} as ages using (cohort, weighting, sex, age)
    inner join compared_levels as levels using (profile)
    inner join {{ ref('int_rates__group_members') }} as members using (total_group_id, level_number)
),

cells as (
    select
        rates.rate_row,
        lived.band,
        standards.standard_share,
        standards.is_barely_reached,
        standards.takes_older_bands,
        coalesce(factors.age_factor, 1) as age_factor,
        lived.person_years as signed_years,
        lived.years_of_dead,
        {{ floored_years('lived.person_years', 'lived.years_of_dead') }} as person_years,
        case when unknown.group_id is null then coalesce(deaths.deaths, 0) end as deaths,
        case when rates.cause = 'all' then national.deaths end as national_deaths,
        -- In one cluster, the records are taken as independent, and as alike in weight.
        case when rates.is_in_one_cluster then 1 / nullif(deaths.unweighted_deaths, 0) end as per_lone_record,
        coalesce(per_lone_record * deaths.deaths ** 2, deaths.own, 0) as own,
        coalesce(per_lone_record * deaths.deaths ** 2, deaths.own_with_all, 0) as own_with_all,
        coalesce(deaths.cost, 0) as cost,
        coalesce(per_lone_record * deaths.cost ** 2, deaths.own_cost, 0) as own_cost,
        coalesce(deaths.unweighted_deaths, 0) as unweighted_deaths,
        cast(coalesce(deaths.linked_deaths, 0) as bigint) as linked_deaths,
        cast(coalesce(deaths.linked_key, 0) as bigint) as linked_key
    from {{ ref('int_rates__rate_keys') }} as rates
    inner join {{ ref('int_rates__group_person_time') }} as lived on rates.group_id = lived.group_id
    inner join {{ ref('int_rates__standard_shares') }} as standards
        on rates.group_id = standards.group_id and lived.band = standards.band
    left join {{ ref('int_rates__age_factors') }} as factors
        on
            rates.total_group_id = factors.total_group_id and rates.level <> 'missing'
            and rates.variable = factors.variable and rates.cause_number = factors.cause_number and lived.band = factors.band
    left join deaths on rates.group_id = deaths.group_id and rates.cause_number = deaths.cause_number and lived.band = deaths.band
    left join unknown on rates.group_id = unknown.group_id and rates.cause = unknown.cause and lived.band = unknown.band
    left join {{ ref('int_rates__official_expected_deaths') }} as national
        on rates.group_id = national.group_id and lived.band = national.band
    where rates.weight_note is null
)

select
    * exclude (per_lone_record),
    deaths / nullif(person_years, 0) as death_rate,
    -- How much one death in the band adds to the standardised rate.
    100000 * standard_share / age_factor / nullif(person_years, 0) as influence
from cells
