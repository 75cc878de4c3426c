-- The variance of each figure of mortality_rates, by linearisation. This file gives each age band's influence u
-- on each figure: for the standardised rate, u = 100,000 x standard share / person-years. The macro variances
-- then sums  own * u^2  over deaths, adds their lost years, and takes off what the strata fix.
-- With every weight 1, that is the usual  sum of deaths * u^2.
with rates as (
    select * from {{ ref('standardised_rates') }}
),

cells as (
    select * from {{ ref('rate_cells') }}
),

-- How far each cell moves the figures of its own row: the crude rate and the SMR (both counted in
-- deaths), the standardised rate, and the deaths in excess of the reference's rates.
on_own_row as (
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
        -own.person_years / nullif(reference.person_years, 0) as excess_per_death,
        excess_per_death * reference.death_rate as excess_per_year
    from rates
    inner join cells as reference on rates.reference_row = reference.rate_row
    left join cells as own on rates.rate_row = own.rate_row and reference.band = own.band
    where rates.rate_row <> rates.reference_row
),

on_rows as (
    select * from on_own_row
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
    own.count_variance,
    own.smr_variance,
    own.rate_variance as variance,
    (own.rate_variance + reference.rate_variance - own.difference_variance) / 2 as covariance,
    own.excess_variance,
    of_variables.excess_variance as variable_excess_variance
from rates
left join of_rows as own on rates.rate_row = own.figure
left join of_rows as reference on rates.reference_row = reference.figure
left join of_variables on rates.reference_row = of_variables.figure
