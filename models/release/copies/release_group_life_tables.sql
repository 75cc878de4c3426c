{% call released(
    table_is_shown='bool_or(own.is_shown and mx is not null) over (' ~
    'partition by cohort, weighting, sex, variable, level order by age desc)'
) %}
    -- A band whose weighted deaths are too few has a stand-in too.
    select
        bands.* replace (
            {%- for name in ['deaths', 'mx', 'ax', 'qx', 'px', 'dx'] %}
            case when cells.shown is not null then bands.{{ name }} end as {{ name }},
            {%- endfor %}
            nullif(concat_ws('. ', bands.note, tables.own_note), '') as note
        )
    from {{ recomputed(
        'group_life_tables', group_fits=ref('rounded_group_fits'), group_cells=ref('rounded_group_cells'),
        group_tables=ref('group_tables')
    ) }} as bands
    inner join {{ ref('rounded_tables') }} as tables using (cohort, weighting, sex, variable, level)
    inner join {{ ref('rounded_group_cells') }} as cells
        on tables.series = cells.series and bands.age = cells.age and cells.cause_number = 0
{% endcall %}
