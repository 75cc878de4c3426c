{% call released(
    table_is_shown='bool_or(own.is_shown and ax is not null) over (' ~
    'partition by cohort, weighting, sex, variable, level order by age desc)'
) %}
    -- A band's own count stays where its table can't be made.
    select
        bands.* replace (
            cells.shown_deaths as deaths,
            cells.shown_deaths / nullif(cells.person_years, 0) as mx,
            {%- for name in ['ax', 'qx', 'px', 'dx'] %}
            case when cells.shown_deaths is not null then bands.{{ name }} end as {{ name }},
            {%- endfor %}
            nullif(concat_ws('. ', bands.note, tables.own_note), '') as note
        )
    from {{ recomputed(
        'group_life_tables',
        int_gaps__life_table_fits=ref('int_release__group_fits'),
        int_gaps__life_table_cells=ref('int_release__group_cells'),
        int_gaps__life_table_limits=ref('int_gaps__life_table_limits')
    ) }} as bands
    inner join {{ of_chosen_weighting(ref('int_release__group_tables')) }} as tables
        using (cohort, weighting, sex, variable, level)
    inner join {{ ref('int_release__group_cells') }} as cells
        on tables.group_id = cells.group_id and bands.age = cells.age and cells.cause_number = 0
{% endcall %}
