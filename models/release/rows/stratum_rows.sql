-- A stratum's name shows that someone of its kind died, so the small ones share one row.
with strata as (
    select
        strata.*,
        sum(strata.linked_deaths) over (partition by strata.cohort, strata.stratum) >= rules.threshold as is_large
    from {{ ref('pooled_strata') }} as strata
    cross join {{ ref('release_settings') }} as rules
)

select
    cohort,
    case when is_large then stratum else 'all smaller strata' end as stratum,
    is_large,
    sum(actual_deaths) as actual_deaths,
    sum(linked_deaths) as linked_deaths,
    sum(actual_key) as actual_key,
    sum(linked_key) as linked_key
from strata
group by all
