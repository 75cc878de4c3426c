{% call released(table_is_shown='has_total', direct_mx='deaths / nullif(person_years, 0)') %}
    select * from {{ ref('int_release__smoothed_rates') }}
{% endcall %}
