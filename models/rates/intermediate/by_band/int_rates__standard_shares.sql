-- Each age band's share of the standard population, for each group. One row for each group and age band in which the
-- group has a row of person-time.
--
-- The standard is cut to the bands in which the cohort has any person-time. Past 85, a small group may have no one in
-- some band. That band's share then goes to the group's next younger band, so each group has the finest bands that its
-- data allow.
with lived as (
    select
        *,
        coalesce({{ floored_years('person_years', 'years_of_dead') }} <> 0, true) as has_years
    from {{ ref('int_rates__group_person_time') }}
    inner join (
        select
            group_id,
            total_group_id,
            ends_early and level <> 'missing' as ends_early
        from {{ ref('int_rates__rate_keys') }}
        where cause_number = 0
    ) as rates using (group_id)
),

standards as (
    select
        total_group_id,
        band,
        standard_weight / nullif(sum(standard_weight) over same_total, 0) as standard_share,
        band = max(band) over same_total and years_at_first_age > unweighted_years * 2 / 3 as is_barely_reached
    from lived
    where variable = 'all' and unweighted_years is distinct from 0
    window same_total as (partition by total_group_id)
),

oldest as (
    select
        group_id,
        total_group_id,
        band,
        coalesce(lead(band) over (partition by group_id order by band), 999) as next_band
    from lived
    where band >= {{ oldest_ages() }} and has_years and not ends_early
),

taken as (
    select
        oldest.group_id,
        oldest.band,
        sum(standards.standard_share) as standard_share
    from oldest
    inner join standards
        on oldest.total_group_id = standards.total_group_id and oldest.band < standards.band and oldest.next_band > standards.band
    group by all
)

select
    lived.group_id,
    lived.band,
    coalesce(standards.standard_share, 0) + coalesce(taken.standard_share, 0) as standard_share,
    standards.is_barely_reached,
    coalesce(taken.standard_share > 0, false) as takes_older_bands
from lived
left join standards using (total_group_id, band)
left join taken using (group_id, band)
