-- Terms.
select
    members.group_id,
    bands.band,
    terms.* exclude (band_id, level_number)
from {{ ref('span_shares') }} as terms
inner join {{ ref('series_bands') }} as bands on terms.band_id = bands.band_id
inner join {{ ref('series_members') }} as members using (total_group_id, level_number)
where bands.is_for_life_table
