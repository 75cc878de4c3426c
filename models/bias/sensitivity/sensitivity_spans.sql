-- The weighted deaths that each cell has in each band of each total series, and the person-years that they take out of it.
with bands as (
    select * from {{ ref('series_bands') }}
    where total_series in (select rated.total_series from {{ ref('standardised_rates') }} as rated)
)

select
    bands.total_series,
    bands.band,
    deaths.cohort,
    deaths.sex,
    deaths.entry_age,
    deaths.profile,
    deaths.stratum,
    deaths.deaths * cast(deaths.age >= bands.band_age and deaths.age < bands.end_age as int) as deaths,
    deaths.deaths * greatest(
        least(deaths.exact_age + deaths.years_lost, bands.end_age) - greatest(deaths.exact_age, bands.band_age), 0
    ) as lost_years
from {{ ref('sensitivity_deaths') }} as deaths
inner join bands using (cohort, weighting, sex)
where deaths.is_followed and deaths.age < bands.end_age and deaths.exact_age + deaths.years_lost + 1e-9 >= bands.band_age
