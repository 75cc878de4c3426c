{%- set of_band = ['mx', 'ax', 'qx', 'px', 'dx'] %}

{% call released(
    safe=['source', 'period', 'population_group', 'region', 'sex', 'age', 'width'],
    derived=['mx', 'ax', 'qx', 'px'],
    coarse=['lx', 'dx', 'years_lived', 'years_left'] + and_limits('ex'),
    coarse_if="source = 'counts'",
    suppress='is_thin'
) %}
    select
        * replace (
            {%- for name in of_band %}
            case when not is_small then {{ name }} end as {{ name }},
            {%- endfor %}
            {%- for name in and_limits('ex') + ['years_lived', 'years_left'] %}
            case when not is_small or width is not null then {{ name }} end as {{ name }},
            {%- endfor %}
            case when is_small then 'Suppressed in part: the band has too few deaths' else note end as note
        )
    from {{ ref('rounded_life_tables') }}
{% endcall %}
