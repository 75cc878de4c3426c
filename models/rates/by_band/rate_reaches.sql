-- The spans of series_bands that lie between each first and last age of rate_units.
with spans as (
    select distinct
        cohort,
        weighting,
        sex,
        span,
        band_age,
        end_age,
        case when weighting = 'survey' then -1 else 1 end as lost_per_year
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
inner join spans using (cohort, weighting, sex)
where units.first_age < spans.end_age and units.last_age >= spans.band_age
