{% call released() %}
    select * from {{ recomputed(
        'inequality_trends', mortality_rates=of_chosen_weighting(ref('release_mortality_rates')),
        inequality_indices=of_chosen_weighting(ref('release_inequality_indices')),
        trend_cohorts=ref('trend_cohorts'), settings=ref('settings')
    ) }}
{% endcall %}
