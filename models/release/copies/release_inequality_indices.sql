{% call released() %}
    select * from {{ recomputed(
        'inequality_indices', index_variances=ref('rounded_indices'), standardised_rates=ref('rounded_rates')
    ) }}
{% endcall %}
