{%- set subpopulations -%}
    (select * replace (case when not is_thin then ex end as ex) from {{ ref('subpopulation_counts') }})
{%- endset %}

{% call released(
    safe=['comparison', 'source', 'sex', 'breakdown', 'period', 'level', 'reference_period', 'reference_level', 'age'],
    derived={'gap': 'round(gap, 2)', 'contribution': 'round(contribution, 3)'}
) %}
    select * from {{ recomputed(
        'life_expectancy_gaps', every_life_table='(' ~ under_one_key(ref('rounded_life_tables'), subpopulations) ~ ')',
        reference_groups=ref('reference_groups')
    ) }}
{% endcall %}
