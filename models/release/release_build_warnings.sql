{% call released() %}
    -- A warning about the sub-population tables would show whether a small level had any death. Their own notes stay.
    select distinct topic, cohort, kind from {{ ref('build_warnings') }}
    where
        kind not like '%sub-population tables are not estimable'
        and (
            kind not like '%reject the trend%'
            or cohort in (select period from {{ ref('int_release__subpopulation_rows') }} where is_shown)
        )
{% endcall %}
