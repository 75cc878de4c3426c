-- Linked, actual and weighted deaths by sex and age.
select
    cohort,
    sex,
    age_band,
    sum(n * unweighted) as linked_deaths,
    sum(n) as actual_deaths,
    round(sum(n * w_base)) as w_base,
    round(sum(n * w_age_eth)) as w_age_eth,
    round(sum(n * w_age_dep)) as w_age_dep,
    round(sum(n * w_age_cause)) as w_age_cause,
    round(sum(n * w_raked)) as w_raked
from {{ ref('int_weights__weighted_deaths') }}
group by all
order by all
