{% call released() %}
    -- One death can decide these warnings, and those about a sub-population table that is not shown.
    select distinct topic, cohort, kind from {{ ref('build_warnings') }}
    where
        topic <> 'inputs'
        and not regexp_matches(kind, 'not estimable|no time of death|over max_age|pooled across|that no population has')
        and (
            kind not like '%reject the trend%'
            or cohort in (select period from {{ ref('int_release__subpopulation_rows') }} where is_shown and rejects_trend)
        )
{% endcall %}
