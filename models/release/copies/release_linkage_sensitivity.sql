{% call released(
    safe=['cohort', 'sex', 'age_range', 'variable', 'level', 'assumption', 'value', 'weighting', 'reference_level'],
    coarse=and_limits('rate_ratio', 'tipping_point'),
    suppress='rate_ratio is null'
) %}
    select * from {{ recomputed(
        'linkage_sensitivity', rate_variances=ref('rounded_rates'), sensitivity_fits=ref('sensitivity_fits'),
        settings=ref('settings')
    ) }}
{% endcall %}
