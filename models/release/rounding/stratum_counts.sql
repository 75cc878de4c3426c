-- A stratum's name shows that someone of its kind died, so the small ones share one row.
with strata as (
    select
        *,
        sum(linked_deaths) over (partition by cohort, stratum) < {{ release_rules().least }} as is_small
    from {{ ref('pooled_strata') }}
)

select
    cohort,
    case when is_small then 'all smaller strata' else stratum end as stratum,
    sum(actual_deaths) as actual_deaths,
    sum(linked_deaths) as linked_deaths,
    sum(actual_key) as actual_key,
    sum(linked_key) as linked_key,
    cast(null as string) as note
from strata
group by all
