{% call released() %}
    -- depends_on: {{ ref('stg_synonyms') }}
    select * from {{ recomputed(
        'bias_adjusted_ratios',
        variable_levels=ref('variable_levels'),
        int_bias__adjustments=recomputed(
            'int_bias__adjustments',
            int_bias__fits=ref('int_release__ratios'),
            int_rates__regressions_to_fit=ref('int_rates__regressions_to_fit'),
            stg_inactivity=ref('stg_inactivity')
        )
    ) }}
{% endcall %}
