{% call released(
    w_base='greatest(actual_deaths / linked_deaths, 1)', linked_share='least(linked_deaths / actual_deaths, 1)', note='null'
) %}
    select *, name as stratum from {{ ref('int_release__stratum_rows') }}
    where basis = 'stratum'
{% endcall %}
