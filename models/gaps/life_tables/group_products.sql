-- span_products, for each two bands of each level's life table.
with pairs as materialized (
    select * from {{ ref('band_pairs') }}
    where age_range = 'life_table'
)

select
    members.series,
    pairs.band,
    pairs.other_band,
    products.* exclude (span, other_span, level_number)
from {{ ref('span_products') }} as products
inner join pairs using (span, other_span)
inner join {{ ref('series_members') }} as members using (total_series, level_number)
