select
    fits.analysis,
    fits.cohort,
    fits.level,
    plans.model,
    plans.exposure,
    plans.reference_level,
    plans.weighting,
    fits.linked_deaths,
    {{ with_interval('ratio', 'fits.ratio', 'fits.log_variance', on_log=true) }},
    coalesce(diagnostics.note, fits.note) as note
from {{ ref('regression_fits') }} as fits
inner join {{ ref('regression_plans') }} as plans on fits.analysis = plans.analysis and fits.cohort = plans.cohort
left join {{ ref('weight_diagnostics') }} as diagnostics
    on plans.cohort = diagnostics.cohort and plans.weighting = diagnostics.weighting
order by fits.analysis, fits.cohort, fits.level
