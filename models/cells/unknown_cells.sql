-- The cells whose deaths are suppressed or absent: those of all causes together, or of one broad cause.
select distinct
    tabulation,
    cohort,
    'registered' as weighting,
    profile,
    sex,
    age,
    broad_cause
from {{ ref('counted_deaths') }}
where deaths is null
