-- The pairs of bands of each total series that span_products has terms for.
select
    one.total_group_id,
    one.is_for_life_table,
    pairs.band_id,
    one.band,
    pairs.other_band_id,
    other.band as other_band
from (select distinct
    band_id,
    other_band_id
from {{ ref('span_products') }}) as pairs
inner join {{ ref('series_bands') }} as one on pairs.band_id = one.band_id
inner join {{ ref('series_bands') }} as other on one.total_group_id = other.total_group_id and pairs.other_band_id = other.band_id
