-- Adjusted ratios, with sandwich intervals. The fits are in python/census_mortality/regression/cohort.py.
-- The release runs this file again, on rounded counts.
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
    coalesce(weightings.note, fits.note) as note
from {{ ref('regression_fits') }} as fits
inner join {{ ref('regression_plans') }} as plans on fits.analysis = plans.analysis and fits.cohort = plans.cohort
left join {{ ref('cohort_weightings') }} as weightings
    on plans.cohort = weightings.cohort and plans.weighting = weightings.weighting
order by fits.analysis, fits.cohort, fits.level
