{%- set of_band = ['deaths', 'mx', 'ax', 'qx', 'px', 'dx'] %}

{% call released(
    safe=['cohort', 'weighting', 'sex', 'variable', 'level', 'age', 'width'],
    derived=['deaths', 'person_years', 'mx', 'ax', 'qx', 'px'],
    coarse=['lx', 'dx', 'years_lived', 'years_left'] + and_limits('ex'),
    suppress='is_thin'
) %}
    select
        bands.* replace (
            {%- for name in of_band %}
            case when not cells.is_small then bands.{{ name }} end as {{ name }},
            {%- endfor %}
            {%- for name in and_limits('ex') + ['years_lived', 'years_left'] %}
            case when not cells.is_small or bands.width is not null then {{ name }} end as {{ name }},
            {%- endfor %}
            case when cells.is_small then concat_ws('. ', 'Suppressed in part: the band has too few deaths', note) else note end as note
        ),
        tables.is_thin
    from {{ recomputed(
        'group_life_tables', group_fits=ref('rounded_group_fits'), group_cells=ref('rounded_group_cells'),
        group_tables=ref('rounded_tables')
    ) }} as bands
    inner join {{ ref('rounded_tables') }} as tables using (cohort, weighting, sex, variable, level)
    inner join {{ ref('rounded_group_cells') }} as cells
        on tables.series = cells.series and bands.age = cells.age and cells.cause_number = 0
{% endcall %}
