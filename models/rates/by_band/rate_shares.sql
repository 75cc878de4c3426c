-- Terms.
select
    members.group_id,
    bands.band,
    terms.* exclude (band_id, level_number)
from {{ ref('span_shares') }} as terms
inner join {{ ref('series_bands') }} as bands on terms.band_id = bands.band_id
inner join {{ ref('series_members') }} as members using (total_group_id, level_number)
where not bands.is_for_life_table
-- Every variance sums by group and block, which is several times as quick when those rows lie together.
order by members.group_id, terms.block
