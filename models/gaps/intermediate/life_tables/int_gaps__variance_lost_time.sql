-- The contribution of uncertain person-time to the variance of a group's life table. One row for each group, sex, cause
-- and pair of age bands.
with pairs as materialized (
    select * from {{ ref('int_rates__variance_band_pairs') }}
    where is_for_life_table
)

select
    members.group_id,
    pairs.band,
    pairs.other_band,
    products.* exclude (band_id, other_band_id, level_number)
from {{ ref('int_rates__variance_lost_time_by_level') }} as products
inner join pairs using (band_id, other_band_id)
inner join {{ ref('int_rates__group_members') }} as members using (total_group_id, level_number)
