{% call released() %}
    select * from {{ recomputed(
        'gaps_by_cause',
        int_gaps__life_table_fits=ref('int_release__group_fits'),
        int_gaps__life_expectancy_gaps=of_chosen_weighting(released_gaps()),
        int_rates__rate_keys=ref('int_release__rate_keys'),
        further_causes=ref('further_causes'),
        int_gaps__life_table_cells=ref('int_release__band_rows')
    ) }}
{% endcall %}
