-- span_shares, for each band of each series of mortality_rates.
select
    members.series,
    bands.band,
    shares.* exclude (span, level_number)
from {{ ref('span_shares') }} as shares
inner join {{ ref('series_bands') }} as bands on shares.span = bands.span
inner join {{ ref('series_members') }} as members using (total_series, level_number)
where bands.age_range <> 'life_table'
-- Every variance sums by series and pool, which is several times as quick when those rows lie together.
order by members.series, shares.pool
