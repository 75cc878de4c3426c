{%- set rates = of_chosen_weighting(ref('int_release__rates')) %}

{% call released() %}
    select * from {{ recomputed(
        'summary_measures',
        int_rates__standardised=rates,
        int_gaps__partial_expectancies=ref('int_release__partial_expectancies'),
        int_gaps__design_effects=ref('int_gaps__design_effects'),
        int_gaps__summary_terms=recomputed(
            'int_gaps__summary_terms',
            int_rates__variances=rates,
            int_gaps__partial_expectancies=ref('int_release__partial_expectancies')
        )
    ) }}
{% endcall %}
