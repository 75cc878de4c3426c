{% call released() %}
    select * from {{ recomputed(
        'inequality_trends', mortality_rates=of_chosen_weighting(ref('release_mortality_rates')),
        inequality_indices=of_chosen_weighting(ref('release_inequality_indices')),
        int_gaps__trend_conditions=ref('int_gaps__trend_conditions'), settings=ref('settings')
    ) }}
{% endcall %}
