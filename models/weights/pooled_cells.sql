select
    cohort,
    weighting,
    cell,
    pooled_into,
    reason,
    actual_deaths,
    linked_deaths
from {{ ref('pooled_tallies') }}
