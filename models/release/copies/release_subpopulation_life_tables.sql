{%- set rules = release_rules() %}

{% call released(
    safe=['period', 'sex', 'breakdown', 'level', 'reference_level', 'age', 'width'],
    derived={'px': '1 - ' ~ coarsened('qx', 'judged.qx')},
    coarse=['share', 'rate_ratio', 'mx', 'ax', 'qx', 'lx', 'dx', 'years_lived', 'years_left'] + and_limits('ex'),
    suppress='is_thin'
) %}
    select
        * replace (
            case
                when people is null then share
                when people > 0 then share * {{ shown('people', 'people_key', rules) }} / people
            end as share
        )
    from {{ ref('subpopulation_counts') }}
{% endcall %}
