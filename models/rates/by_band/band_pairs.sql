-- The pairs of bands of each total series that span_products has terms for.
select
    one.total_series,
    one.age_range,
    pairs.span,
    one.band,
    pairs.other_span,
    other.band as other_band
from (select distinct
    span,
    other_span
from {{ ref('span_products') }}) as pairs
inner join {{ ref('series_bands') }} as one on pairs.span = one.span
inner join {{ ref('series_bands') }} as other on one.total_series = other.total_series and pairs.other_span = other.span
