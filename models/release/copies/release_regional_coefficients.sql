{% call released() %}
    select * from {{ recomputed('regional_coefficients', regional_fits=ref('rounded_regional')) }}
{% endcall %}
