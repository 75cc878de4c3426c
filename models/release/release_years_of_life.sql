{% call released(
    note="coalesce(note, case when years_lost is null then 'Suppressed in part: too few of its deaths are early' end)"
) %}
    select * from {{ recomputed(
        'years_of_life',
        int_rates__standardised=ref('int_release__rates'),
        int_gaps__years_of_life_lost=ref('int_release__years_of_life_lost'),
        int_gaps__partial_expectancies=ref('int_release__partial_expectancies')
    ) }}
{% endcall %}
