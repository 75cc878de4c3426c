-- The terms of deaths, and of lost years, that are summed before they are squared: by series, band and cause, within each
-- stratum and each cluster. `pool` numbers those, with the strata below 0 since their squares are taken off.
with by_level as (
    select
        spans.total_series,
        levels.level_number,
        spans.band,
        spans.cause_number,
        spans.stratum,
        spans.cluster_number,
        sum(spans.shared * cast(spans.dies_here as int)) as shared_deaths,
        sum(spans.shared * spans.years_lost_here) as shared_years,
        sum(spans.clustered * cast(spans.dies_here as int)) as clustered_deaths,
        sum(spans.clustered * spans.years_lost_here) as clustered_years
    from {{ ref('rate_spans') }} as spans
    inner join {{ ref('compared_levels') }} as levels on spans.profile = levels.profile
    where spans.shared <> 0 or spans.clustered <> 0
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
