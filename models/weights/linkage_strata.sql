-- The base weight of each linkage stratum, which is its actual deaths over its linked deaths. One row for each cohort
-- and stratum.
--
-- This is equation 2 of Fawcett, Blakely and Atkinson 2002; see docs/weights.md.
-- noqa: disable=LT02
select
    cohort,
    stratum,
    cast(sum(actual_deaths) as bigint) as actual_deaths,
    cast(sum(linked_deaths) as bigint) as linked_deaths,
    cast(sum(actual_deaths) as double) / sum(linked_deaths) as w_base,
    case
        when sum(linked_deaths) < min(min_linked)
            then 'Under min_linked, but age bands and ethnic groups with any linked death are kept apart'
    end as note,
    cast(sum(linked_deaths) as double) / sum(actual_deaths) as linked_share,
    {%- for part in stratum_variables() %}
    if(count(distinct ruled_{{ part }}) = 1, min(ruled_{{ part }}), 'mixed') as {{ part }}{{ ',' if not loop.last }}
    {%- endfor %}
from {{ ref('int_weights__final_strata') }}
group by cohort, stratum
