-- The cells whose weights add to a variance, each in every band of an age range in which it dies or gains or loses time.
-- A linked death loses the rest of its follow-up. A person in a survey brings their whole time, as years not lost.
with units as (
    select
        cohort,
        weighting,
        sex,
        profile,
        stratum,
        cluster_number,
        broad_cause,
        age as age_at_death,
        case when weighting = 'survey' then entry_age + age_fraction + followed_from else exact_age end as from_age,
        exact_age + years_lost as to_age,
        case when weighting = 'survey' then own else own - deaths end as excess,
        shared,
        clustered,
        rowid as unit
    from {{ ref('death_cells') }}
    where is_followed and (own > deaths or weighting = 'survey')
    union all
    select
        cohort,
        weighting,
        sex,
        profile,
        stratum,
        cluster_number,
        null as broad_cause,
        null as age_at_death,
        entry_age + age_fraction + followed_from as from_age,
        entry_age + age_fraction + followed_to as to_age,
        own as excess,
        shared,
        clustered,
        -1 - rowid as unit
    from {{ ref('survivor_cells') }}
    where weighting = 'survey'
),

aged as (
    select
        *,
        least(cast(floor(from_age) as int), age_at_death) as first_age,
        greatest(cast(floor(to_age) as int), age_at_death) as last_age
    from units
),

bands as (
    select
        total_series,
        cohort,
        weighting,
        sex,
        band,
        min(age) as band_age,
        max(age) + 1 as end_age
    from {{ ref('series_ages') }}
    group by all
),

reaches as (
    select
        spans.*,
        bands.* exclude (cohort, weighting, sex)
    from (select distinct
        cohort,
        weighting,
        sex,
        first_age,
        last_age
    from aged) as spans
    inner join bands using (cohort, weighting, sex)
    where spans.first_age < bands.end_age and spans.last_age >= bands.band_age
)

select
    reaches.total_series,
    aged.unit,
    aged.profile,
    aged.stratum,
    aged.cluster_number,
    reaches.band,
    coalesce(causes.cause_number, -1) as cause_number,
    coalesce(aged.age_at_death >= reaches.band_age and aged.age_at_death < reaches.end_age, false) as dies_here,
    greatest(least(aged.to_age, reaches.end_age) - greatest(aged.from_age, reaches.band_age), 0)
    * case when weighting = 'survey' then -1 else 1 end as years_lost_here,
    aged.excess,
    aged.shared,
    aged.clustered
from aged
inner join reaches using (cohort, weighting, sex, first_age, last_age)
left join {{ ref('rate_causes') }} as causes using (broad_cause)
where dies_here or years_lost_here <> 0
