-- The weighted number of people who are alive when their follow-up ends. One row for each set of people with the same
-- tabulation, cohort, weighting, profile, sex, age at entry and times. Several rows may agree in all of those, so
-- always sum them. A table of counts has no rows here.
select * from {{ ref('int_cells__census_survivors') }}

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
from {{ ref('int_cells__follow_up_weighted') }}
where not died
