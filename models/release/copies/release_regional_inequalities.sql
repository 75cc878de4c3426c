{% call released() %}
    select * from {{ recomputed('regional_inequalities', regional_fits=ref('rounded_regional')) }}
{% endcall %}
