-- The cells that share a weight with another cell, with the keys that fix their rounding in a release. One row for each
-- cohort, weighting and cell.
select
    cohort,
    'w_base' as weighting,
    cell,
    stratum as pooled_into,
    reason,
    actual_deaths,
    linked_deaths,
    actual_key,
    linked_key
from {{ ref('int_weights__final_strata') }}
where reason is not null

union all

select
    cohort,
    weighting,
    cell,
    pool as pooled_into,
    'scaling' as reason,
    actual_deaths,
    linked_deaths,
    actual_key,
    linked_key
from {{ ref('int_weights__scaling_factors') }}
where is_pooled

union all

select
    cohort,
    weighting,
    cell,
    pooled_into,
    'survivors' as reason,
    null as actual_deaths,
    linked_deaths,
    null as actual_key,
    linked_key
from {{ ref('int_weights__survivor_weights') }}
where pooled_into is not null
