{%- set rates = of_chosen_weighting(ref('rounded_rates')) %}

{% call released() %}
    select * from {{ recomputed(
        'summary_measures', standardised_rates=rates, partial_lives=ref('rounded_lives'), design_effects=ref('design_effects'),
        summary_terms=recomputed('summary_terms', rate_variances=rates, partial_lives=ref('rounded_lives'))
    ) }}
{% endcall %}
