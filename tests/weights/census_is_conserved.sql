-- Under each weight, the cohort sums to its census count, and everyone has a weight of 0 or more.
with census as (
    select
        cohort,
        count(*) as records,
        sum(n) as people
    from {{ ref('stg_census') }}
    where cohort in (select deaths.cohort from {{ ref('stg_deaths') }} as deaths)
    group by cohort
),

weighted as (
    select
        cohort,
        sum(n * w_base) as w_base_people,
        count(w_base) as w_base_records,
        min(w_base) as w_base_least,
        sum(n * w_age_eth) as w_age_eth_people,
        count(w_age_eth) as w_age_eth_records,
        min(w_age_eth) as w_age_eth_least,
        sum(n * w_age_dep) as w_age_dep_people,
        count(w_age_dep) as w_age_dep_records,
        min(w_age_dep) as w_age_dep_least,
        sum(n * w_age_cause) as w_age_cause_people,
        count(w_age_cause) as w_age_cause_records,
        min(w_age_cause) as w_age_cause_least,
        sum(n * w_raked) as w_raked_people,
        count(w_raked) as w_raked_records,
        min(w_raked) as w_raked_least
    from {{ ref('cohort_weights') }}
    group by cohort
),

compared as (
    select
        cohort,
        weightings.weighting,
        census.records,
        census.people,
        {{ weight_of(weights(), 'weighted.', '_people') }} as weighted_people,
        {{ weight_of(weights(), 'weighted.', '_records') }} as weighted_records,
        {{ weight_of(weights(), 'weighted.', '_least') }} as least_weight
    from census
    full outer join weighted using (cohort)
    {{ each_weighting(weights()) }}
)

select compared.*
from compared
left join {{ ref('weight_diagnostics') }} as diagnostics
    on compared.cohort = diagnostics.cohort and compared.weighting = diagnostics.weighting
where
    case
        when compared.weighting = 'w_raked' and diagnostics.note is not null then weighted_records is distinct from 0
        else {{ differs('weighted_people', 'people') }} or weighted_records is distinct from records or least_weight < 0
    end
