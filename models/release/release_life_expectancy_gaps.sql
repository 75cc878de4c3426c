{% call released(gap='round(gap, 2)', contribution='round(contribution, 3)') %}
    -- Between tables of counts, the gap is that of the released life expectancies. A band's part of it needs both its rates.
    with rough as (
        select
            * replace (rough_lx as lx),
            sum(rough_years_lived * coalesce(open_factor, 1)) over (partition by period, population_group, region, sex order by age desc)
            / nullif(rough_lx, 0) as rough_ex
        from {{ ref('int_release__life_tables') }}
    ),

    functions as (
        select tables.* replace (case when bases.is_shown then ex end as ex)
        from ({{ under_one_key(
            '(select * replace (rough_ex as ex) from rough)', ref('int_life_tables__subpopulation_fits')
        ) }}) as tables
        inner join {{ ref('int_release__row_bases') }} as bases
            on {{ place("'table'", 'source', 'period', 'sex', 'breakdown', 'level') }} = bases.place
    ),

    shown as (
        select source, period, sex, {{ population_level() }} as level, age, width, mx, ex from {{ ref('release_life_tables') }}
    ),

    gaps as (
        select
            gaps.*,
            first(own.ex - other.ex) over (
                partition by source, sex, breakdown, level, period, reference_level, reference_period order by age
            ) as shown_gap,
            own.mx + other.mx is not null and coalesce(own.width, 0) = coalesce(other.width, 0) as has_rates
        from {{ recomputed(
            'life_expectancy_gaps',
            int_life_tables__all_tables='functions',
            int_life_tables__reference_groups=ref('int_life_tables__reference_groups')
        ) }} as gaps
        left join shown as own using (source, period, sex, level, age)
        left join (select * rename (period as reference_period, level as reference_level) from shown) as other
            using (source, reference_period, sex, reference_level, age)
        where source <> 'counts' or (own.age = other.age)
    )

    select * from gaps
    where source <> 'counts'
    union all
    select * replace (
        shown_gap as gap,
        case when has_rates and shown_gap is not null then contribution end as contribution,
        case
            when shown_gap is null then 'One of the two tables has no life expectancy'
            when not has_rates then {{ too_few('a contribution') }}
        end as note
    )
    from gaps
    where source = 'counts'
{% endcall %}
