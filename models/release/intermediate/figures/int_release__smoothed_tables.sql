-- The life tables of the released smoothed rates, with their intervals. One row for each period, population group,
-- region, sex and age.
--
-- Each function is made again from the moved rates, and its limits move with it.
{%- set functions = ['qx', 'lx', 'dx', 'years_lived', 'years_left', 'ex'] %}

with moved as (
    select
        fitted.* replace (
            {%- for name in functions %}
            case when fitted.{{ name }} is not null then tables.{{ name }} end as {{ name }},
            {%- for side in ['low', 'high'] %}
            coalesce(
                moved_limit(
                    fitted.{{ name }}_{{ side }}, fitted.{{ name }}, tables.{{ name }} / nullif(fitted.{{ name }}, 0), stretch, 0
                ),
                fitted.{{ name }}_{{ side }}
            ) as {{ name }}_{{ side }},
            {%- endfor %}
            {%- endfor %}
            coalesce(fitted.note, fitted.table_note) as note
        )
    from {{ ref('int_release__smoothed_rates') }} as fitted
    inner join {{ ref('int_release__smoothed_table_fits') }} as tables using (period, population_group, region, sex, age)
)

select * replace (if(qx_high > 1, 1, qx_high) as qx_high, if(lx_high > 1e5, 1e5, lx_high) as lx_high) from moved
