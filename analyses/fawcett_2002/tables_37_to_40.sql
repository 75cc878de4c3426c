-- Linked, actual and weighted deaths by each variable.
select
    cohort,
    variable,
    level,
    linked_deaths,
    actual_deaths,
    round(max(weighted_deaths) filter (weighting = 'w_base')) as w_base,
    round(max(weighted_deaths) filter (weighting = 'w_age_eth')) as w_age_eth,
    round(max(weighted_deaths) filter (weighting = 'w_age_dep')) as w_age_dep,
    round(max(weighted_deaths) filter (weighting = 'w_age_cause')) as w_age_cause,
    round(max(weighted_deaths) filter (weighting = 'w_raked')) as w_raked
from {{ ref('weight_validation') }}
group by cohort, variable, level, linked_deaths, actual_deaths
order by cohort, variable, try_cast(regexp_extract(level, '^[0-9]+') as int), level
