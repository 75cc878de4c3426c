-- Works some standardised rates and their variances out again from their age bands, beside the stored figures.
-- It is plain SQL, for any client. To check other rates of all causes, change `chosen`.
with chosen as (
    select * from work.int_rates__variances
    where (sex, age_range, cause) = ('all', 'all', 'all') and rate is not null
),

-- How far a death, and the loss of a person-year, in each band moves the rate.
bands as (
    select
        rate_row,
        chosen.group_id,
        cells.band,
        cells.own,
        100000 * cells.standard_share / cells.age_factor / cells.person_years as per_death,
        per_death * cells.deaths / cells.person_years as per_year,
        per_death * cells.deaths as part_of_rate
    from chosen
    inner join work.int_rates__by_band as cells using (rate_row)
    where cells.person_years > 0
),

of_deaths as (
    select
        rate_row,
        sum(part_of_rate) as rate,
        sum(own * per_death ** 2) as term
    from bands
    group by rate_row
),

of_lost_years as (
    select
        products.rate_row,
        sum(other.per_year * (2 * one.per_death * products.deaths_by_years + one.per_year * products.years_by_years)) as term
    from work.int_rates__variance_lost_time as products
    inner join bands as one on products.rate_row = one.rate_row and products.band = one.band
    inner join bands as other on products.rate_row = other.rate_row and products.other_band = other.band
    group by products.rate_row
),

-- A block is a stratum or a cluster. The further causes repeat deaths of the broad causes, so they are left out.
blocks as (
    select
        bands.rate_row,
        if(terms.is_cluster, 1, -1)
        * sum(bands.per_death * if(terms.is_further, 0, terms.block_deaths) + bands.per_year * terms.block_years) ** 2 as term
    from bands
    inner join work.int_rates__variance_blocks as terms using (group_id, band)
    group by bands.rate_row, terms.block, terms.is_cluster
),

of_blocks as (
    select
        rate_row,
        sum(term) as term
    from blocks
    group by rate_row
)

select
    chosen.cohort,
    chosen.weighting,
    chosen.variable,
    chosen.level,
    chosen.rate as stored_rate,
    of_deaths.rate,
    of_deaths.term as of_deaths,
    coalesce(of_lost_years.term, 0) as of_lost_years,
    coalesce(of_blocks.term, 0) as of_strata_and_clusters,
    chosen.variance_scale * (of_deaths.term + coalesce(of_lost_years.term, 0) + of_strata_and_clusters) as variance,
    chosen.variance as stored_variance,
    -- The stored variance of a survey's few deaths may be raised to this.
    chosen.least_scale * chosen.frequency_variance as least_variance
from chosen
inner join of_deaths using (rate_row)
left join of_lost_years using (rate_row)
left join of_blocks using (rate_row)
order by all
