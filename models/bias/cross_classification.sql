-- Linked deaths by their level on the death record and their level on the census (the occupational class paper's Table
-- 1). One row for each cohort, variable, level on the death record and level on the census.
select
    cohort,
    variable,
    death_record_level,
    census_level,
    linked_deaths,
    linked_deaths / sum(linked_deaths) over (partition by cohort, variable, death_record_level) as share
from {{ ref('int_cells__deaths_by_both_codings') }}
order by all
