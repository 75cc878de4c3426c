{%- set table = 'period, population_group, region, sex' %}

{% call released(px='1 - qx', years_left='coarse(lx * ex)') %}
    with complete as (
        select * replace (rough_lx as lx, rough_lx * qx as dx, rough_years_lived + 0 * mx as years_lived), null as years_left
        from {{ ref('int_release__life_tables') }}
    ),

    -- A band from counts has a rate only if each age in it has.
    bands as (
        select
            bands.*,
            source = 'smoothed' or bands.years_lived is not null as has_rate,
            coalesce(starts.is_past_blank, false) as is_past_blank
        from {{ recomputed('abridged_life_tables', life_tables='complete', smoothed_life_tables=ref('smoothed_life_tables')) }} as bands
        left join complete as starts using (source, {{ table }}, age)
        where {{ place("'cell'", 'source', table, 'age') }} in (select place from {{ ref('int_release__row_bases') }})
    )

    select
        * replace (
            case when has_rate then qx end as qx,
            case when has_rate then ax end as ax,
            case when not is_past_blank then lx end as lx,
            case when has_rate and not is_past_blank then dx end as dx,
            case when not is_past_blank then years_lived end as years_lived,
            if(source = 'smoothed', safe_part(note), sentences(case when not has_rate then {{ too_few('a rate') }} end, note)) as note
        )
    from bands
{% endcall %}
