{% call released() %}
    select * from {{ recomputed('inequality_trends', int_gaps__trends=ref('int_release__trends')) }}
    where (last_cohort, weighting) in (select (cohort, weighting) from {{ ref('cohort_weightings') }} where is_chosen)
{% endcall %}
