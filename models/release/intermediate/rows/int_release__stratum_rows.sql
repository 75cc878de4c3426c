-- The linkage strata as they may be released. One row for each large stratum, and one for all the small strata of a
-- cohort.
select
    cohort,
    names.name as stratum,
    names.is_large,
    sum(cells.actual_deaths) as actual_deaths,
    sum(cells.linked_deaths) as linked_deaths,
    sum(cells.actual_key) as actual_key,
    sum(cells.linked_key) as linked_key
from {{ ref('int_weights__final_strata') }} as cells
inner join {{ ref('int_release__stratum_names') }} as names using (cohort, stratum)
group by all
