{% call released() %}
    select * from {{ recomputed('regional_sensitivity', regional_fits=ref('rounded_regional')) }}
{% endcall %}
