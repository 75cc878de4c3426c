-- The contribution of uncertain person-time to the variance of each rate. One row for each group, cause and pair of age
-- bands.
with pairs as materialized (
    select * from {{ ref('int_rates__variance_band_pairs') }}
    where not is_for_life_table
),

-- Sums are quicker when their rows lie together, here and in the variances.
by_band as materialized (
    select * from {{ ref('int_rates__variance_lost_time_by_level') }}
    inner join pairs using (band_id, other_band_id)
    order by level_number, band_id, other_band_id
)

-- A death of any cause shortens the person-time of the rate of every cause.
select
    rates.rate_row,
    rates.group_id,
    rates.cause_number,
    by_band.band,
    by_band.other_band,
    sum(by_band.deaths_by_years * {{ is_of_cause('by_band', 'rates.cause_number') }}) as deaths_by_years,
    sum(by_band.years_by_years) as years_by_years
from by_band
inner join {{ ref('int_rates__group_members') }} as members using (total_group_id, level_number)
inner join {{ ref('int_rates__rate_keys') }} as rates on members.group_id = rates.group_id
group by all
order by rates.rate_row, by_band.other_band
