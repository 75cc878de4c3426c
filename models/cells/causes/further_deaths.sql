-- death_cells again, for each further cause that holds some share of them.
select
    deaths.*,
    members.further_cause,
    members.cause_number,
    members.share
from {{ ref('death_cells') }} as deaths
inner join {{ ref('cohort_weightings') }} as weightings using (cohort, weighting)
inner join {{ ref('cause_members') }} as members using (banding, cause, broad_cause, cause_class, age)
where deaths.is_followed
