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
    select * from {{ ref('rounded_smoothing') }}
{% endcall %}
