-- The terms of deaths, and of lost years, that are summed before they are squared: by series, band and cause, within each
-- stratum and each cluster. `pool` numbers those, with the strata below 0 since their squares are taken off.
with spans as (
    select
        *,
        {{ dies_in('') }} as deaths,
        if(cause_number < {{ first_further_cause() }}, {{ years_lost_in('') }}, 0) as years
    from {{ ref('rate_units') }}
    inner join {{ ref('rate_reaches') }} using (cohort, weighting, sex, first_age, last_age)
    where shared <> 0 or clustered <> 0
),

by_level as (
    select
        spans.total_series,
        levels.level_number,
        spans.band,
        spans.cause_number,
        spans.stratum,
        spans.cluster_number,
        sum(spans.shared * spans.deaths) as shared_deaths,
        sum(spans.shared * spans.years) as shared_years,
        sum(spans.clustered * spans.deaths) as clustered_deaths,
        sum(spans.clustered * spans.years) as clustered_years
    from spans
    inner join {{ ref('compared_levels') }} as levels on spans.profile = levels.profile
    where spans.deaths > 0 or spans.years <> 0
    group by all
),

pools as (
    select
        total_series,
        level_number,
        band,
        cause_number,
        unnest([-stratum, cluster_number]) as pool,
        unnest([shared_deaths, clustered_deaths]) as shared_deaths,
        unnest([shared_years, clustered_years]) as shared_years
    from by_level
)

select
    members.series,
    pools.* exclude (total_series, level_number)
from pools
inner join {{ ref('series_members') }} as members using (total_series, level_number)
where pools.pool is not null
-- Sums by pool are three times as quick when its rows lie together.
order by pools.pool
