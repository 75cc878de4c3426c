{%- set rules = release_rules() %}

{% call released(
    safe=['period', 'sex', 'breakdown', 'level', 'reference_level', 'age', 'width'],
    derived={'px': '1 - ' ~ coarsened('qx', 'judged.qx')},
    coarse=['share', 'rate_ratio', 'mx', 'ax', 'qx', 'lx', 'dx', 'years_lived', 'years_left'] + and_limits('ex'),
    suppress='is_thin'
) %}
    with counts as (
        select
            *,
            {{ shown('people', 'people_key', rules) }} as shown_people,
            {{ shown('all_people', 'all_people_key', rules) }} as shown_total
        from {{ ref('subpopulation_counts') }}
    )

    select
        * replace (
            case
                when people is null then share
                when shown_people + shown_total is not null
                    then least(share * (shown_people / people) / (shown_total / all_people), 1)
            end as share
        )
    from counts
{% endcall %}
