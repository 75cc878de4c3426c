-- The age bands by which deaths and person-time are known. One row for each banding and band, with the age before which
-- the band ends.
--
-- People are in single years of age, which is banding 0. Counts keep their own bands, and their banding is their
-- period.
select
    0 as banding,
    age,
    age + 1 as end_age
from {{ ref('int_staging__single_ages') }}

union all

select distinct
    profiles.period,
    sums.age,
    sums.end_age
from {{ ref('int_cells__summed_profiles') }} as profiles
inner join {{ ref('int_cells__summed_tables') }} as sums on profiles.sum_id = sums.sum_id
