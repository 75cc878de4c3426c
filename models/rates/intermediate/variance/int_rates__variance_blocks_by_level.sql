-- The terms of a variance that people share with the others in their block, which is a stratum or a survey's cluster.
-- One row for each level, age band, cause and block.
--
-- These terms of deaths and of lost person-years are summed within a block before they are squared. A cluster's square
-- is added to the variance, and a stratum's is taken off.
with compared_levels as (
    select
        profile,
        level_number
    from {{ ref('profile_levels') }}
    where is_compared
),

reached as (
    select
        *,
        {{ dies_in_band() }} as deaths,
        if(is_further, 0, {{ lost_time_in_band() }}) as years
    from {{ ref('int_rates__variance_cells') }}
    inner join {{ ref('int_rates__variance_cell_bands') }} using (cohort, weighting, sex, first_age, last_age)
    where shared <> 0 or clustered <> 0
),

by_level as (
    select
        levels.level_number,
        reached.band_id,
        reached.cause_number,
        reached.is_further,
        reached.stratum,
        reached.cluster_number,
        sum(reached.shared * reached.deaths) as stratum_deaths,
        sum(reached.shared * reached.years) as stratum_years,
        sum(reached.clustered * reached.deaths) as cluster_deaths,
        sum(reached.clustered * reached.years) as cluster_years
    from reached
    inner join compared_levels as levels on reached.profile = levels.profile
    where reached.deaths > 0 or reached.years <> 0
    group by all
),

-- The clusters are numbered after the strata, so that each block has a number of its own.
blocks as (
    select
        band_id,
        level_number,
        cause_number,
        is_further,
        unnest([stratum, strata.last_number + cluster_number]) as block,
        unnest([false, true]) as is_cluster,
        unnest([stratum_deaths, cluster_deaths]) as block_deaths,
        unnest([stratum_years, cluster_years]) as block_years
    from by_level
    cross join (select max(stratum) as last_number from by_level) as strata
)

select * from blocks
where block is not null
