with weightings as (
    select
        cohort,
        weighting,
        note
    from {{ ref('weight_diagnostics') }}
    union
    select
        cohort,
        'unweighted' as weighting,
        null as note
    from {{ ref('weight_diagnostics') }}
)

select
    weightings.cohort,
    weightings.weighting,
    cohorts.follow_up_years,
    coalesce(cohorts.max_age, 999) as max_age,
    weightings.note
from weightings
inner join {{ ref('input_rows') }} as cohorts on cohorts.input = 'cohorts' and weightings.cohort = cohorts.cohort
