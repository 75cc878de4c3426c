-- The series that a level's deaths count in: that of their own sex, and that of both sexes together.
-- Counts have cells of their own for both sexes.
with groups as (
    select * from {{ ref('rate_rows') }}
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
