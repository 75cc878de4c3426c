{% call released() %}
    select analysis, cohort, level, {{ fitted_ratio() }}
    from {{ ref('int_release__fits') }} as fits
    left join {{ ref('linkage_risk_ratios') }} as exact using (analysis, cohort, level)
    where fits.fit = 'linkage'
{% endcall %}
