select
    cores.cohort,
    people.census_id,
    details.n,
    people.core,
    people.detail
from {{ ref('census_scan') }} as people
inner join {{ ref('census_cores') }} as cores on people.core = cores.core
inner join {{ ref('census_details') }} as details on people.detail = details.detail
