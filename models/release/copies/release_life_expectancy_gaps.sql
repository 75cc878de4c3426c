{% call released(gap='round(gap, 2)', contribution='round(contribution, 3)') %}
    -- Only tables that are named are compared.
    with functions as (
        select tables.* replace (case when bases.is_shown then ex end as ex)
        from ({{ under_one_key(ref('rounded_life_tables'), ref('subpopulation_fits')) }}) as tables
        inner join {{ ref('row_bases') }} as bases
            on {{ place("'table'", 'source', 'period', 'sex', 'breakdown', 'level') }} = bases.place
    )

    select * from {{ recomputed('life_expectancy_gaps', every_life_table='functions', reference_groups=ref('reference_groups')) }}
{% endcall %}
