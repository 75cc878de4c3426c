-- Under each weight, weighted linked deaths equal the deaths of the input, and every row has a
-- weight. The one null allowed is w_raked, in a cohort whose margins can't be met.
with actual as (
    select
        deaths.cohort,
        weightings.weighting,
        count(*) as records,
        sum(deaths.n) as deaths
    from {{ ref('stg_deaths') }} as deaths
    {{ each_weighting(weights()) }}
    group by all
),

weighted as (
    select
        deaths.cohort,
        weightings.weighting,
        count({{ weight_of(weights(), 'deaths.') }}) as records,
        sum(deaths.n * {{ weight_of(weights(), 'deaths.') }}) as deaths
    from {{ ref('death_weights') }} as deaths
    {{ each_weighting(weights()) }}
    group by all
)

select
    cohort,
    weighting,
    actual.deaths as actual_deaths,
    weighted.deaths as weighted_deaths
from actual
full outer join weighted using (cohort, weighting)
left join {{ ref('weight_diagnostics') }} as diagnostics using (cohort, weighting)
where
    case
        when weighting = 'w_raked' and diagnostics.note is not null then weighted.records is distinct from 0
        else {{ differs('weighted.deaths', 'actual.deaths') }} or weighted.records is distinct from actual.records
    end
