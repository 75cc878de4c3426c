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
from {{ ref('pooled_strata') }}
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
from {{ ref('scaling_cells') }}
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
from {{ ref('survivor_strata') }}
where pooled_into is not null
