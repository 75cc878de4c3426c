-- In each stratum, deaths under w_base equal the actual deaths, and linkage_strata agrees.
with weighted as (
    select
        cohort,
        stratum,
        sum(n) as actual_deaths,
        sum(n * w_base) as weighted_deaths,
        bool_and(w_base is not null) as is_whole
    from {{ ref('death_weights') }}
    group by cohort, stratum
)

select *
from weighted
full outer join (
    select
        cohort,
        stratum,
        actual_deaths as listed_deaths,
        linked_deaths * w_base as listed_weighted_deaths
    from {{ ref('linkage_strata') }}
) as strata using (cohort, stratum)
where
    {{ differs('weighted_deaths', 'actual_deaths') }}
    or {{ differs('listed_deaths', 'actual_deaths') }}
    or {{ differs('listed_weighted_deaths', 'actual_deaths') }}
    or not is_whole
