-- The cells of a table of counts whose deaths are suppressed or absent. One row for each such cell and broad cause, or
-- for all causes together.
select distinct
    tabulation,
    cohort,
    'registered' as weighting,
    profile,
    sex,
    age,
    broad_cause
from {{ ref('int_cells__registered_deaths') }}
where deaths is null
