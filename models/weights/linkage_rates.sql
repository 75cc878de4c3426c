select
    cohort,
    variable,
    level,
    actual_deaths,
    linked_deaths,
    cast(linked_deaths as double) / actual_deaths as linked_share
from {{ ref('death_tallies') }}
