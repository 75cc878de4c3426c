-- The variance of each figure of mortality_rates, by linearisation.
--
-- A death in an age band adds  u = 100,000 * standard_share / person_years  to the standardised rate. So with
-- every weight 1 its variance is  sum(deaths * u^2),  which this query gives from by_band/rate_cells:
--     select rate_row, sum(deaths * influence ^ 2) from work.rate_cells group by rate_row
-- With weights, it is
--       sum(own * u^2)                              where own is the deaths, plus what the chance of linkage adds
--     + the terms of lost person-years              (by_band/rate_products)
--     - sum over strata of (sum of shared * u)^2  (by_band/rate_shares)
-- This file gives u for each figure, per death and per lost year, and macros/rates/variances.sql makes those sums.
with rates as (
    select * from {{ ref('standardised_rates') }}
),

cells as (
    select * from {{ ref('rate_cells') }}
),

-- How far each cell moves the figures of its own row: the crude rate and the SMR (both counted in
-- deaths), the standardised rate, and the deaths in excess of the reference's rates.
on_same_row as (
    select
        rates.rate_row as figure,
        cells.rate_row,
        cells.band,
        1 as count_per_death,
        rates.deaths / nullif(rates.person_years, 0) as count_per_year,
        1 as smr_per_death,
        total.death_rate * rates.deaths / nullif(rates.expected_deaths, 0) as smr_per_year,
        cells.influence as rate_per_death,
        cells.influence * cells.death_rate as rate_per_year,
        rate_per_death as difference_per_death,
        rate_per_year as difference_per_year,
        1 as excess_per_death,
        reference.death_rate as excess_per_year
    from cells
    inner join rates on cells.rate_row = rates.rate_row
    inner join cells as total on rates.total_row = total.rate_row and cells.band = total.band
    left join cells as reference on rates.reference_row = reference.rate_row and cells.band = reference.band
),

-- How far each cell of the reference moves the figures of the other levels.
on_other_rows as (
    select
        rates.rate_row as figure,
        reference.rate_row,
        reference.band,
        -reference.influence as difference_per_death,
        difference_per_death * reference.death_rate as difference_per_year,
        -compared.person_years / nullif(reference.person_years, 0) as excess_per_death,
        excess_per_death * reference.death_rate as excess_per_year
    from rates
    inner join cells as reference on rates.reference_row = reference.rate_row
    left join cells as compared on rates.rate_row = compared.rate_row and reference.band = compared.band
    where rates.rate_row <> rates.reference_row
),

on_rows as (
    select * from on_same_row
    union all by name
    select * from on_other_rows
),

influences as materialized (
    select coalesce(columns(*), 0) from on_rows
),

-- A variable's excess deaths are the sum of its known levels'.
on_variable as materialized (
    select
        rates.reference_row as figure,
        influences.rate_row,
        influences.band,
        sum(influences.excess_per_death) as excess_per_death,
        sum(influences.excess_per_year) as excess_per_year
    from influences
    inner join rates on influences.figure = rates.rate_row
    where rates.rate_row <> rates.reference_row and rates.level <> 'missing'
    group by all
),

of_rows as (
    {{ variances('influences', ['count', 'smr', 'rate', 'difference', 'excess']) }}
),

of_variables as (
    {{ variances('on_variable', ['excess']) }}
)

select
    rates.*,
    of_rows.count_variance,
    of_rows.smr_variance,
    of_rows.rate_variance as variance,
    (of_rows.rate_variance + reference.rate_variance - of_rows.difference_variance) / 2 as covariance,
    of_rows.excess_variance,
    of_variables.excess_variance as variable_excess_variance
from rates
left join of_rows on rates.rate_row = of_rows.figure
left join of_rows as reference on rates.reference_row = reference.figure
left join of_variables on rates.reference_row = of_variables.figure
