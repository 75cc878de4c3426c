{% call released() %}
    select * from {{ recomputed('regional_cells', regional_fits=ref('rounded_regional')) }}
{% endcall %}
