{% call released(linked_share='least(linked_deaths / actual_deaths, 1)') %}
    select * from {{ ref('int_release__tally_rows') }}
{% endcall %}
