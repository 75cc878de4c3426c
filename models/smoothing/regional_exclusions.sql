-- Whom the regional model leaves out, and why.
select
    cohort,
    reason,
    people,
    linked_deaths
from {{ ref('int_smoothing__regional_exclusions') }}
order by cohort, reason
