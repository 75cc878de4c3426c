-- Each cell that had too few links to stand alone, and the one that it joined.
select
    cohort,
    weighting,
    cell,
    pooled_into,
    reason,
    actual_deaths,
    linked_deaths
from {{ ref('int_weights__pooled_cells') }}
