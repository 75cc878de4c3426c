-- The terms of deaths, and of lost years, that are summed before they are squared: by level, span and cause, within each
-- stratum and each cluster. `pool` numbers those, with the strata below 0 since their squares are taken off.
with reached as (
    select
        *,
        {{ dies_in_band() }} as deaths,
        if(cause_number < {{ first_further_cause() }}, {{ years_lost_in_band() }}, 0) as years
    from {{ ref('rate_units') }}
    inner join {{ ref('rate_reaches') }} using (cohort, weighting, sex, first_age, last_age)
    where shared <> 0 or clustered <> 0
),

by_level as (
    select
        levels.level_number,
        reached.span,
        reached.cause_number,
        reached.stratum,
        reached.cluster_number,
        sum(reached.shared * reached.deaths) as shared_deaths,
        sum(reached.shared * reached.years) as shared_years,
        sum(reached.clustered * reached.deaths) as clustered_deaths,
        sum(reached.clustered * reached.years) as clustered_years
    from reached
    inner join {{ ref('compared_levels') }} as levels on reached.profile = levels.profile
    where reached.deaths > 0 or reached.years <> 0
    group by all
),

pools as (
    select
        span,
        level_number,
        cause_number,
        unnest([-stratum, cluster_number]) as pool,
        unnest([shared_deaths, clustered_deaths]) as shared_deaths,
        unnest([shared_years, clustered_years]) as shared_years
    from by_level
)

select * from pools
where pool is not null
