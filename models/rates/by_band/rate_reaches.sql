-- The bands of each total series that lie between each first and last age of rate_units.
with bands as (
    select
        total_series,
        cohort,
        weighting,
        sex,
        band,
        min(age) as band_age,
        max(age) + 1 as end_age,
        case when weighting = 'survey' then -1 else 1 end as lost_per_year
    from {{ ref('series_ages') }}
    group by all
),

spans as (
    select distinct
        cohort,
        weighting,
        sex,
        first_age,
        last_age
    from {{ ref('rate_units') }}
)

select *
from spans
inner join bands using (cohort, weighting, sex)
where spans.first_age < bands.end_age and spans.last_age >= bands.band_age
