{% call released(
    safe=['cohort', 'variable', 'level'],
    counts={'actual_deaths': 'actual_key', 'linked_deaths': 'linked_key'},
    derived={'linked_share': 'least(linked_deaths / actual_deaths, 1)'}
) %}
    select * from {{ ref('death_tallies') }}
{% endcall %}
