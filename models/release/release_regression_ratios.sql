{% call released() %}
    select analysis, cohort, level, fits.model, fits.exposure, fits.reference_level, fits.weighting, {{ fitted_ratio() }}
    from {{ ref('int_release__fits') }} as fits
    left join {{ ref('regression_ratios') }} as exact using (analysis, cohort, level)
    where fits.fit = 'declared'
{% endcall %}
