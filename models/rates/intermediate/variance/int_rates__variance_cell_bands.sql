-- The age bands that a cell of int_rates__variance_cells passes through, from its first age to its last. One row for
-- each cohort, weighting, sex, pair of first and last ages, and band between them.
with bands as (
    select distinct
        cohort,
        weighting,
        sex,
        band_id,
        band_age,
        end_age
    from {{ ref('int_rates__cohort_bands') }}
),

cells as (
    select distinct
        cohort,
        weighting,
        sex,
        first_age,
        last_age
    from {{ ref('int_rates__variance_cells') }}
)

select *
from cells
inner join bands using (cohort, weighting, sex)
where cells.first_age < bands.end_age and cells.last_age >= bands.band_age
