{% call released() %}
    select * from {{ recomputed(
        'inequality_trends', mortality_rates=of_chosen_weighting(ref('release_mortality_rates')),
        inequality_indices=of_chosen_weighting(ref('release_inequality_indices')),
        cohort_weightings=ref('cohort_weightings'), covered_ages=ref('covered_ages'), rate_bands=ref('rate_bands'),
        settings=ref('settings')
    ) }}
{% endcall %}
