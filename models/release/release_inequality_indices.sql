{% call released() %}
    select * from {{ recomputed(
        'inequality_indices',
        int_rates__index_variances=ref('int_release__indices'),
        int_rates__standardised=ref('int_release__rates')
    ) }}
{% endcall %}
