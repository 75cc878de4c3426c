select
    cohort,
    'w_base' as weighting,
    cell,
    stratum as pooled_into,
    reason,
    actual_deaths,
    linked_deaths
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
    linked_deaths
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
    linked_deaths
from {{ ref('survivor_strata') }}
where pooled_into is not null
