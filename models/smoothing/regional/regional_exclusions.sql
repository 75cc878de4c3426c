-- Whom the regional model leaves out, and why.
select
    cohort,
    reason,
    people,
    linked_deaths
from {{ ref('regional_omissions') }}
order by cohort, reason
