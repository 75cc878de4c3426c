{%- set functions = ['qx', 'lx', 'dx', 'years_lived', 'years_left', 'ex'] %}

{% call released(
    safe=['period', 'population_group', 'region', 'sex', 'age', 'width'],
    derived={
        'px': '1 - ' ~ coarsened('qx', 'judged.qx'),
        'px_low': '1 - ' ~ coarsened('qx_high', 'judged.qx_high'),
        'px_high': '1 - ' ~ coarsened('qx_low', 'judged.qx_low')
    },
    coarse=and_limits('mx', 'qx', 'lx', 'dx', 'years_lived', 'years_left', 'ex'),
    suppress='is_thin'
) %}
    -- Each function is rebuilt from the moved rates, and its limits go with it.
    with rebuilt as (
        select
            fitted.*,
            case when fitted.width is null then fitted.factor else 1 end as open_factor
            {%- for name in functions %},
            coalesce(tables.{{ name }} / nullif(fitted.{{ name }}, 0), 1) as on_{{ name }}
            {%- endfor %}
        from {{ ref('rounded_smoothing') }} as fitted
        inner join {{ ref('rounded_smoothing_fits') }} as tables using (period, population_group, region, sex, age)
    ),

    shifted as (
        select
            * replace (
                {%- for name in functions %}
                {{ moved(name, 'on_' ~ name, 'factor' if name in ('qx', 'dx') else 'open_factor') }},
                {%- endfor %}
            )
        from rebuilt
    )

    select * replace (case when qx_high > 1 then 1 else qx_high end as qx_high, coalesce(note, table_note) as note) from shifted
{% endcall %}
