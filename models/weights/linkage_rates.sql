-- The share of deaths that were linked, by each variable of the death record (Fawcett and others 2002, Tables 1-4). One
-- row for each cohort, variable and level.
select
    cohort,
    variable,
    level,
    actual_deaths,
    linked_deaths,
    cast(linked_deaths as double) / actual_deaths as linked_share
from {{ ref('int_weights__death_tallies') }}
