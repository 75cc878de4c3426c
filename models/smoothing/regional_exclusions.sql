-- The people and deaths that the regional model leaves out, and why. One row for each cohort and reason.
select
    cohort,
    reason,
    people,
    linked_deaths
from {{ ref('int_smoothing__regional_exclusions') }}
order by cohort, reason
