-- How uneven each weight is among linked deaths, and whether it could be made. One row for each cohort and weighting.
--
-- The effective sample size is Kish's: (sum of weights)^2 / sum of squared weights.
with weighted as (
    select
        deaths.cohort,
        weightings.weighting,
        deaths.n,
        {{ weight_of(weights(), 'deaths.') }} as weight
    from {{ ref('death_weights') }} as deaths
    {{ each_weighting(weights()) }}
    where deaths.linked
),

unmet as (
    select
        cohort,
        min(note) as note
    from {{ ref('int_weights__raking_factors') }}
    group by cohort
)

select
    weighted.cohort,
    weighted.weighting,
    min(weighted.weight) as smallest_weight,
    max(weighted.weight) as largest_weight,
    cast(sum(weighted.n) as bigint) as linked_deaths,
    power(sum(weighted.n * weighted.weight), 2) / sum(weighted.n * weighted.weight * weighted.weight)
        as effective_sample_size,
    min(case when weighted.weighting = 'w_raked' then unmet.note end) as note
from weighted
left join unmet on weighted.cohort = unmet.cohort
group by weighted.cohort, weighted.weighting
