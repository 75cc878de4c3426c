-- Whether each Bayesian fit converged. One row for each kind of model and fit.
--
-- The diagnostics are computed in python/census_mortality/smoothing/sampling.py.
select distinct
    'smoothing' as model,
    fit,
    rhat_max,
    ess_min,
    iterations,
    converged,
    note
from {{ ref('int_smoothing__age_fits') }}
where fit is not null

union all

select distinct
    'regional' as model,
    fit,
    rhat_max,
    ess_min,
    iterations,
    converged,
    note
from {{ ref('int_smoothing__regional_fits') }}
where fit is not null
order by model, fit
