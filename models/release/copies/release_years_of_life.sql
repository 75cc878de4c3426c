{% call released(
    note="coalesce(note, case when years_lost is null then 'Suppressed in part: too few of its deaths are early' end)"
) %}
    select * from {{ recomputed(
        'years_of_life', standardised_rates=ref('rounded_rates'), lost_years=ref('rounded_lost_years'),
        partial_lives=ref('rounded_lives')
    ) }}
{% endcall %}
