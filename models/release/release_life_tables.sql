{% call released(
    table_is_shown='bool_or(own.is_shown and mx is not null) over (' ~
    'partition by period, population_group, region, sex order by age desc)'
) %}
    select * from {{ ref('int_release__life_tables') }}
{% endcall %}
