-- Each cell that had too few linked deaths to stand alone, and the cell that it joined. One row for each cohort,
-- weighting and pooled cell.
select
    cohort,
    weighting,
    cell,
    pooled_into,
    reason,
    actual_deaths,
    linked_deaths
from {{ ref('int_weights__pooled_cells') }}
