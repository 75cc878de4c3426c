select
    cohort,
    reason,
    people,
    linked_deaths
from {{ ref('regional_omissions') }}
order by cohort, reason
