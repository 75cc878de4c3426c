select
    cohort,
    variable,
    death_record_level,
    census_level,
    linked_deaths,
    linked_deaths / sum(linked_deaths) over (partition by cohort, variable, death_record_level) as share
from {{ ref('linked_death_classes') }}
order by all
