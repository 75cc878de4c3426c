-- Everyone who is followed, unweighted, by their age at entry. Linked deaths are in tabulation 0, and so in no other.
select
    tabulation,
    cohort,
    profile,
    sex,
    entry_age,
    unweighted_survivors as people
from {{ ref('survivor_cells') }}
where is_followed and weighting = 'unweighted'

union all

select
    tabulation,
    cohort,
    profile,
    sex,
    entry_age,
    linked_deaths as people
from {{ ref('death_cells') }}
where is_followed and weighting = 'unweighted'
