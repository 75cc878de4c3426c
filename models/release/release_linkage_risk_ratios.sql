{% call released() %}
    select * from {{ recomputed('linkage_risk_ratios', int_bias__fits=ref('int_release__ratios')) }}
{% endcall %}
