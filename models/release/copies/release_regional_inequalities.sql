{% call released(
    safe=['cohort', 'region', 'variable', 'level', 'method', 'reference_level'],
    counts={'linked_deaths': 'linked_key', 'deaths': 'linked_key'},
    derived=['person_years'],
    coarse=and_limits('standardised_rate', 'rate_ratio')
) %}
    select * from {{ ref('rounded_regional') }}
    where analysis = 'full' and method <> 'cell'
{% endcall %}
