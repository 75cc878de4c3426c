{% call released(px='1 - qx', px_low='1 - qx_high', px_high='1 - qx_low') %}
    select * replace (safe_part(note) as note) from {{ ref('smoothed_life_tables') }}
    where {{ place("'cell'", "'smoothed'", 'period', 'population_group', 'region', 'sex', 'age') }} in (
        select place from {{ ref('int_release__row_bases') }}
    )
{% endcall %}
