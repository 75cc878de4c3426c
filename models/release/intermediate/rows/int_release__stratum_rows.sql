-- The linkage strata as they may be released. One row for each large stratum, and one for all the small strata of a
-- cohort.
--
-- The parts of a pool would tell of its small members, so only a stratum that is not pooled has them.
select
    cohort,
    names.name as stratum,
    names.is_large,
    {%- for part in stratum_variables() %}
    case when names.is_large and count(distinct cells.ruled_stratum) = 1 then min(cells.ruled_{{ part }}) end as {{ part }},
    {%- endfor %}
    sum(cells.actual_deaths) as actual_deaths,
    sum(cells.linked_deaths) as linked_deaths,
    sum(cells.actual_key) as actual_key,
    sum(cells.linked_key) as linked_key
from {{ ref('int_weights__final_strata') }} as cells
inner join {{ ref('int_release__stratum_names') }} as names using (cohort, stratum)
group by cohort, names.name, names.is_large
