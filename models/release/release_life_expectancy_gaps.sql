{% call released(gap='round(gap, 2)', contribution='round(contribution, 3)') %}
    -- Only tables that are named are compared.
    with functions as (
        select tables.* replace (case when bases.is_shown then ex end as ex)
        from ({{ under_one_key(ref('int_release__life_tables'), ref('int_life_tables__subpopulation_fits')) }}) as tables
        inner join {{ ref('int_release__row_bases') }} as bases
            on {{ place("'table'", 'source', 'period', 'sex', 'breakdown', 'level') }} = bases.place
    ),

    with_stand_ins as (
        select distinct source, period, sex, {{ population_level() }} as level from {{ ref('int_release__life_tables') }}
        where has_stand_ins
    )

    select
        * replace (
            case
                when note is not null then note
                when (source, period, sex, level) in (from with_stand_ins) then {{ stand_in_note() }}
                when (source, reference_period, sex, reference_level) in (from with_stand_ins) then {{ stand_in_note() }}
            end as note
        )
    from {{ recomputed(
        'life_expectancy_gaps',
        int_life_tables__all_tables='functions',
        int_life_tables__reference_groups=ref('int_life_tables__reference_groups')
    ) }}
{% endcall %}
