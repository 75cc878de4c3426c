{% call released() %}
    -- Beside the person-years, the people would tell of the deaths. So they are shown only where those are.
    select * from {{ ref('cohort_sizes') }}
    where {{ place("'rate'", 'cohort', "'unweighted'", "'all'", "'all'", "'all'", "'all'", "'all'") }} in (
        select place from {{ ref('int_release__row_bases') }} where is_shown
    )
{% endcall %}
