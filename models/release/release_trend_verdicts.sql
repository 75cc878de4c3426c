{% call released(verdict="if(verdict in (exact_verdict, 'not comparable'), verdict, 'no clear change')") %}
    select verdicts.*, exact.verdict as exact_verdict
    from {{ recomputed(
        'trend_verdicts', int_gaps__trends=ref('int_release__trends'), int_gaps__comparisons=ref('int_gaps__comparisons')
    ) }} as verdicts
    left join {{ ref('trend_verdicts') }} as exact using (weighting, sex, age_range, variable, level, measure)
{% endcall %}
