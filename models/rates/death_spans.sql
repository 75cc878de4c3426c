-- Each death in each band of an age range in which it falls, or loses any of its years_lost.
with bands as (
    select age_range, band, min(age) as first_age, max(age) + 1 as end_age from {{ ref('rate_bands') }}
    group by age_range, band
),

reaches as (
    select ages.age_at_death, bands.*
    from (
        select age_at_death, max(exact_age + years_lost) as end_age from {{ ref('death_cells') }}
        group by age_at_death
    ) as ages
    inner join bands on ages.age_at_death < bands.end_age and ages.end_age >= bands.first_age
),

deaths as (
    select *, rowid as death_cell from {{ ref('death_cells') }}
    where is_followed
)

select
    deaths.* exclude (years_lost),
    causes.cause_number,
    reaches.age_range,
    reaches.band,
    deaths.age_at_death >= reaches.first_age as dies_here,
    greatest(
        least(deaths.exact_age + deaths.years_lost, reaches.end_age) - greatest(deaths.exact_age, reaches.first_age), 0
    ) as years_lost_here
from deaths
inner join reaches on deaths.age_at_death = reaches.age_at_death
inner join {{ ref('rate_causes') }} as causes on deaths.broad_cause = causes.cause
where dies_here or years_lost_here > 0
