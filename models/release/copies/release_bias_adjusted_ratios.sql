{% call released() %}
    -- depends_on: {{ ref('stg_synonyms') }}
    select * from {{ recomputed('bias_adjusted_ratios', variable_levels=ref('variable_levels'), bias_adjustments=recomputed(
        'bias_adjustments', bias_fits=ref('rounded_fits'), regression_plans=ref('regression_plans'),
        stg_inactivity=ref('stg_inactivity')
    )) }}
{% endcall %}
