-- Where the census puts the linked deaths of each level on the death record (the class paper's Table 1).
select
    cohort,
    variable,
    death_record_level,
    census_level,
    linked_deaths,
    linked_deaths / sum(linked_deaths) over (partition by cohort, variable, death_record_level) as share
from {{ ref('int_bias__deaths_by_both_codings') }}
order by all
