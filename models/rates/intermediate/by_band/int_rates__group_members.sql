-- The groups in which a death counts: that of its level and sex, and that of its level for both sexes. One row for each
-- cohort total of one sex, level and group.
--
-- A cohort total is the group of everyone in a cohort, weighting, sex and age range. Counts have cells of their own for
-- both sexes, so their deaths count in one group only.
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
