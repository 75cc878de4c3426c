{%- set key = 'period, population_group, region, sex' %}

{% call released(px='1 - coarse(qx)') %}
    with smoothed as (
        select
            tables.* exclude (source, ex_low, ex_high, width, note),
            moved.ex_low, moved.ex_high, moved.width, moved.note
        from {{ ref('int_release__smoothed_table_fits') }} as tables
        inner join {{ ref('int_release__smoothed_tables') }} as moved using ({{ key }}, age)
    ),

    -- A band from counts has a rate only if each age in it has.
    bands as (
        select
            bands.*,
            bool_and(source = 'smoothed' or cells.shown is not null) as has_rate,
            bool_or(source = 'smoothed' or cells.has_shown_band_ahead) as has_life,
            case when bool_or(source <> 'smoothed' and cells.has_stand_ins) then {{ stand_in_note() }} end as caveat
        from {{ recomputed(
            'abridged_life_tables', life_tables=ref('int_release__life_table_fits'), smoothed_life_tables='smoothed'
        ) }} as bands
        inner join {{ ref('int_release__registered_cells') }} as cells using (source, {{ key }})
        where cells.age >= bands.age and cells.age < bands.age + coalesce(bands.width, 999)
        group by all
        having bool_or(cells.is_named)
    )

    select
        * replace (
            {%- for name in ['mx', 'ax', 'qx', 'dx'] %}
            case when has_rate then {{ name }} end as {{ name }},
            {%- endfor %}
            {%- for name in ['lx', 'years_lived', 'years_left', 'ex', 'ex_low', 'ex_high'] %}
            case when has_life then {{ name }} end as {{ name }},
            {%- endfor %}
            nullif(concat_ws(
                '. ', if(has_rate, note, 'Suppressed in part: some age in the band has too few deaths'), caveat
            ), '') as note
        )
    from bands
{% endcall %}
