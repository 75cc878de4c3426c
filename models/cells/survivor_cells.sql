-- The people who are alive when they leave, by their age at entry. Counts have none.
select * from {{ ref('census_survivors') }}

union all by name

select
    tabulation,
    cohort,
    weighting,
    profile,
    sex,
    entry_age,
    true as is_followed,
    age_fraction,
    followed_from,
    followed_to,
    people as survivors,
    own,
    records as unweighted_survivors,
    stratum,
    shared,
    cluster_number,
    clustered
from {{ ref('follow_up_cells') }}
where not died
