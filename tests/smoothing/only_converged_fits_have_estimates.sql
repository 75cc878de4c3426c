-- A fit has estimates exactly when it has R-hat <= 1.01 and ESS >= 400; otherwise it has a note.
with fits as (
    select
        'smoothing' as model,
        fit,
        bool_or(mx is not null) as has_estimates
    from {{ ref('int_smoothing__age_fits') }}
    group by fit
    union all
    select
        'regional',
        fit,
        bool_or(standardised_rate is not null)
    from {{ ref('int_smoothing__regional_fits') }}
    where fit is not null
    group by fit
)

select *
from fits
full outer join {{ ref('model_diagnostics') }} using (model, fit)
where
    not coalesce(
        has_estimates = converged
        and converged = coalesce(rhat_max <= 1.01 and ess_min >= 400, false)
        and converged = (note is null),
        false
    )
