{% call released() %}
    select * from {{ recomputed(
        'regional_coefficients',
        int_smoothing__regional_fits=ref('int_release__regional_fits')
    ) }}
{% endcall %}
