-- The weighted deaths that the sensitivity analysis moves, and the person-years that they lose. One row for each row of
-- death_cells, age range and age band that it reaches.
with deaths as (
    select cells.* from {{ ref('death_cells') }} as cells
    inner join {{ ref('settings') }} as settings on cells.weighting = {{ linkage_weighting('settings') }}
),

bands as (
    select * from {{ ref('int_rates__cohort_bands') }}
    where not is_for_life_table
)

select
    bands.total_group_id,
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
from deaths
inner join bands using (cohort, weighting, sex)
where deaths.is_followed and deaths.age < bands.end_age and deaths.exact_age + deaths.years_lost + 1e-9 >= bands.band_age
