-- The series that a level's deaths count in: that of their own sex, and that of both sexes together.
-- Counts have cells of their own for both sexes.
with series as (
    select * from {{ ref('rate_rows') }}
    where cause_number = 0
)

select
    totals.total_series,
    series.level_number,
    series.series
from series as totals
inner join series using (cohort, weighting, age_range)
where totals.variable = 'all' and (series.sex = totals.sex or (series.sex = 'all' and totals.design <> 'counts'))
