-- Everyone who is followed, unweighted, by their age at entry. One row for each unweighted row of survivor_cells and of
-- death_cells.
--
-- A census's linked deaths are only in tabulation 0. Like everyone else, they are given the last age at which they were
-- due to be followed. start_age and exit_age are first_age and last_age, with their fractions.
select
    tabulation,
    cohort,
    profile,
    sex,
    entry_age,
    cast(floor(entry_age + age_fraction + followed_from) as int) as first_age,
    cast(floor(entry_age + age_fraction + followed_to) as int) as last_age,
    unweighted_survivors as people,
    entry_age + age_fraction + followed_from as start_age,
    entry_age + age_fraction + followed_to as exit_age
from {{ ref('survivor_cells') }}
where is_followed and weighting = 'unweighted'

union all

select
    tabulation,
    cohort,
    profile,
    sex,
    entry_age,
    cast(floor(entry_age + age_fraction + followed_from) as int) as first_age,
    cast(floor(entry_age + age_fraction + years_open) as int) as last_age,
    linked_deaths as people,
    entry_age + age_fraction + followed_from as start_age,
    entry_age + age_fraction + years_open as exit_age
from {{ ref('death_cells') }}
where is_followed and weighting = 'unweighted'
