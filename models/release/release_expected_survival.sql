{% call released(prob='exp(-rate)') %}
    -- A table that is not estimable has no rows here, so neither may one that is suppressed.
    select * from {{ ref('expected_survival') }}
    where {{ place("'table'", 'source', 'sex', 'breakdown', 'level') }} in (
        select place from {{ ref('int_release__row_bases') }} where is_shown
    )
{% endcall %}
