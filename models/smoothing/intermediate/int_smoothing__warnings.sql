-- The warnings about the Bayesian models. One row for each warning.
with chosen as (
    select * from {{ ref('int_smoothing__regional_levels') }}
)

select
    cast(null as int) as cohort,
    'A Bayesian fit gave no estimates' as kind,
    'The ' || model || ' fit "' || fit || '" gave no estimates. ' || note as message
from {{ ref('model_diagnostics') }}
where not converged

union all

select distinct
    cohort,
    'The regional model leaves out income, whose levels have no order' as kind,
    'The regional model of ' || cohort || ' leaves out income: order its levels in the levels input' as message
from {{ ref('variable_levels') }}
semi join chosen using (cohort)
anti join chosen using (cohort, variable)
where design = 'census' and variable = 'income' and level <> 'missing'

union all

select distinct
    cohort,
    'No one in the regional model is of the ages that it covers' as kind,
    'Cohort ' || cohort || ' has no one within regional_ages, so it has no regional model' as message
from chosen
anti join (
    from {{ ref('int_smoothing__regional_person_time') }}
    where left_out is null
) using (cohort)
