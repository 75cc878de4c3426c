{% call released(years_left='coarse(lx * ex)') %}
    select * from {{ ref('int_release__life_tables') }}
{% endcall %}
