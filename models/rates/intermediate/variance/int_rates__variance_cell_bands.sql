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

units as (
    select distinct
        cohort,
        weighting,
        sex,
        first_age,
        last_age
    from {{ ref('int_rates__variance_cells') }}
)

select *
from units
inner join bands using (cohort, weighting, sex)
where units.first_age < bands.end_age and units.last_age >= bands.band_age
