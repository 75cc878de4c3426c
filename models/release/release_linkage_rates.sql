{% call released(linked_share='least(linked_deaths / actual_deaths, 1)') %}
    select * from {{ named_rows('tally', 'cohort variable level') }}
{% endcall %}
