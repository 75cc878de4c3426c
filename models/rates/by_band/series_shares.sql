-- span_shares, for each band of each series.
select
    bands.age_range,
    members.series,
    bands.band,
    shares.* exclude (span, level_number)
from {{ ref('span_shares') }} as shares
inner join {{ ref('series_bands') }} as bands on shares.span = bands.span
inner join {{ ref('series_members') }} as members using (total_series, level_number)
