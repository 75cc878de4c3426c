-- Under each weight, the cohort sums to its census count, and everyone has a weight of 0 or more.
with census as (
    select
        cohort,
        count(*) as records,
        sum(n) as people
    from {{ ref('input_census') }}
    where cohort in (select deaths.cohort from {{ ref('input_deaths') }} as deaths)
    group by cohort
),

weighted as (
    select
        cohort,
        {%- for weighting in weights() %}
        sum(n * {{ weighting }}) as {{ weighting }}_people,
        count({{ weighting }}) as {{ weighting }}_records,
        min({{ weighting }}) as {{ weighting }}_least{{ ',' if not loop.last }}
        {%- endfor %}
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
