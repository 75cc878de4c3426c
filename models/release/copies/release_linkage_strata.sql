{% call released(
    safe=['cohort', 'stratum'],
    counts={'actual_deaths': 'actual_key', 'linked_deaths': 'linked_key'},
    derived={'w_base': 'greatest(actual_deaths / linked_deaths, 1)'}
) %}
    select * from {{ ref('stratum_counts') }}
{% endcall %}
