{% call released() %}
    select * from {{ recomputed(
        'regional_inequalities',
        int_smoothing__regional_fits=ref('int_release__regional_fits'),
        int_rates__weight_misses=ref('int_rates__weight_misses'),
        settings=ref('settings')
    ) }}
{% endcall %}
