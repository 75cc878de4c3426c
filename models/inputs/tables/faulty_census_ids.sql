-- Census ids that are blank or repeated.
select
    cohort,
    census_id
from {{ ref('input_census') }}
group by cohort, census_id
having count(*) > 1 or census_id is null
