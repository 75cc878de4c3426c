{% call released(
    table_is_shown='bool_or(own.is_shown) over (partition by cohort, weighting, sex, variable, level order by age desc)'
) %}
    select * from {{ recomputed(
        'group_life_tables', group_fits=ref('rounded_group_fits'), group_cells=ref('rounded_group_cells'),
        group_tables=ref('group_tables')
    ) }}
{% endcall %}
