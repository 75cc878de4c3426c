-- span_products, for each two bands of each level's life table.
with pairs as materialized (
    select * from {{ ref('band_pairs') }}
    where is_for_life_table
)

select
    members.group_id,
    pairs.band,
    pairs.other_band,
    products.* exclude (band_id, other_band_id, level_number)
from {{ ref('span_products') }} as products
inner join pairs using (band_id, other_band_id)
inner join {{ ref('series_members') }} as members using (total_group_id, level_number)
