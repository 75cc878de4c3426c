-- How far one more death, or one lost person-year, in an age band moves each figure of mortality_rates. One row for
-- each target rate, source rate and age band.
--
-- `figure` is the rate_row of the target, and `rate_row` is that of the source, in which the death happens. The source
-- is the target itself, or the rate of the target's reference level.
with rates as (
    select * from {{ ref('int_rates__standardised') }}
),

cells as not materialized (
    select * from {{ ref('int_rates__by_band') }}
),

-- How far each cell moves the figures of its own row: the crude rate and the SMR (both counted in
-- deaths), the standardised rate, and the deaths in excess of the reference's rates.
on_same_row as (
    select
        rates.rate_row as figure,
        cells.rate_row,
        rates.group_id,
        rates.cause_number,
        cells.band,
        1 as count_per_death,
        rates.deaths / nullif(rates.person_years, 0) as count_per_year,
        1 as smr_per_death,
        if(rates.is_national, cells.national_deaths / nullif(cells.person_years, 0), total.death_rate * cells.age_factor)
        * rates.deaths / nullif(rates.expected_deaths, 0) as smr_per_year,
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
        of_reference.group_id,
        rates.cause_number,
        reference.band,
        -reference.influence as difference_per_death,
        difference_per_death * reference.death_rate as difference_per_year,
        -compared.person_years / nullif(reference.person_years, 0) as excess_per_death,
        excess_per_death * reference.death_rate as excess_per_year
    from rates
    inner join rates as of_reference on rates.reference_row = of_reference.rate_row
    inner join cells as reference on rates.reference_row = reference.rate_row
    left join cells as compared on rates.rate_row = compared.rate_row and reference.band = compared.band
    where rates.rate_row <> rates.reference_row
),

on_rows as (
    select * from on_same_row
    union all by name
    select * from on_other_rows
)

select coalesce(columns(*), 0) from on_rows
