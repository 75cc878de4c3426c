{% call released() %}
    select * from {{ recomputed('linkage_risk_ratios', bias_fits=ref('rounded_fits')) }}
{% endcall %}
