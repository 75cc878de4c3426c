-- Each stratum's or cluster's contribution to the variance of a group's rates. One row for each group, age band, cause
-- and block, which is a stratum or a cluster of one sex.
select
    members.group_id,
    bands.band,
    terms.* exclude (band_id, level_number)
from {{ ref('int_rates__variance_blocks_by_level') }} as terms
inner join {{ ref('int_rates__cohort_bands') }} as bands on terms.band_id = bands.band_id
inner join {{ ref('int_rates__group_members') }} as members using (total_group_id, level_number)
where not bands.is_for_life_table
-- Every variance sums by group and block, which is several times as quick when those rows lie together.
order by members.group_id, terms.block
