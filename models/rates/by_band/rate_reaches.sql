-- The spans of series_bands that lie between each first and last age of rate_units.
with bands as (
    select distinct
        cohort,
        weighting,
        sex,
        band_id,
        band_age,
        end_age
    from {{ ref('series_bands') }}
),

units as (
    select distinct
        cohort,
        weighting,
        sex,
        first_age,
        last_age
    from {{ ref('rate_units') }}
)

select *
from units
inner join bands using (cohort, weighting, sex)
where units.first_age < bands.end_age and units.last_age >= bands.band_age
