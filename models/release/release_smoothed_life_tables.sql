{% call released(px='1 - coarse(qx)', px_low='1 - coarse(qx_high, way := 1)', px_high='1 - coarse(qx_low, way := -1)') %}
    select * from {{ ref('int_release__smoothed_tables') }}
    where is_named
{% endcall %}
