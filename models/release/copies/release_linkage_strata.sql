{% call released(w_base='greatest(actual_deaths / linked_deaths, 1)', note='null') %}
    select * from {{ ref('stratum_rows') }}
{% endcall %}
