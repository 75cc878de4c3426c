-- The ages by which deaths and person-time are known. People are in single years, which is banding 0.
-- Counts come in their own cells, and their banding is their period.
select
    0 as banding,
    age,
    age + 1 as end_age
from {{ ref('single_ages') }}

union all

select distinct
    profiles.period,
    sums.age,
    sums.end_age
from {{ ref('count_profiles') }} as profiles
inner join {{ ref('count_sums') }} as sums on profiles.sum_id = sums.sum_id
