{% call released(
    safe=['cohort', 'region', 'term', 'level', 'reference_level'],
    coarse=and_limits('coefficient'),
    suppress='coefficient is null'
) %}
    select * from {{ recomputed('regional_coefficients', regional_fits=ref('rounded_regional')) }}
{% endcall %}
