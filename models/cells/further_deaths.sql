-- The deaths of each further cause. One row for each row of death_cells and each further cause that holds a share of
-- it.
select
    deaths.*,
    members.further_cause,
    members.cause_number,
    members.share
from {{ ref('death_cells') }} as deaths
inner join {{ ref('cohort_weightings') }} as weightings using (cohort, weighting)
inner join {{ ref('cause_members') }} as members using (banding, cause, broad_cause, cause_class, age)
where deaths.is_followed
