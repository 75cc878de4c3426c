{% call released() %}
    select * from {{ recomputed('regional_variation', regional_fits=ref('rounded_regional')) }}
{% endcall %}
