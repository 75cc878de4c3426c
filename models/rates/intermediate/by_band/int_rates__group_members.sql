-- Maps a level and sex to the groups in which its deaths count: the group of that sex, and the group of both sexes. One
-- row for each total_group_id, level_number and group_id.
--
-- total_group_id stands for a cohort, weighting, sex and age range. Counts have cells of their own for both sexes, so
-- their deaths count in one group only.
with groups as (
    select * from {{ ref('int_rates__rate_keys') }}
    where cause_number = 0
)

select
    totals.total_group_id,
    groups.level_number,
    groups.group_id
from groups as totals
inner join groups
    on
        totals.cohort = groups.cohort and totals.weighting = groups.weighting
        and totals.age_range is not distinct from groups.age_range
where totals.variable = 'all' and (groups.sex = totals.sex or (groups.sex = 'all' and totals.design <> 'counts'))
