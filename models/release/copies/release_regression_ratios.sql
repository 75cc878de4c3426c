{% call released(
    safe=['analysis', 'cohort', 'level', 'model', 'exposure', 'reference_level', 'weighting'],
    counts={'linked_deaths': 'linked_key'},
    coarse=and_limits('ratio'),
    suppress='is_small'
) %}
    select
        ratios.* exclude (ratio, ratio_low, ratio_high),
        {{ with_interval('ratio', 'fits.ratio', 'fits.log_variance', on_log=true) }},
        fits.linked_key,
        fits.is_small
    from {{ ref('regression_ratios') }} as ratios
    inner join {{ ref('rounded_fits') }} as fits using (analysis, cohort, level)
    where fits.fit = 'declared'
{% endcall %}
