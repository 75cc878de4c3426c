{% call released(
    safe=['weighting', 'sex', 'age_range', 'cause', 'variable', 'level', 'measure', 'first_cohort', 'last_cohort'],
    coarse=and_limits('change', 'change_per_year'),
    suppress="change is null and note not like 'Not compared%'"
) %}
    select * from {{ recomputed(
        'inequality_trends', mortality_rates=of_chosen_weighting(ref('release_mortality_rates')),
        inequality_indices=of_chosen_weighting(ref('release_inequality_indices')),
        cohort_weightings=ref('cohort_weightings'), covered_ages=ref('covered_ages'), rate_bands=ref('rate_bands'),
        settings=ref('settings')
    ) }}
{% endcall %}
