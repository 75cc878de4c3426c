{% call released(is_clear='is_clear and is_exactly_clear') %}
    select
        verdicts.*,
        exact.is_clear as is_exactly_clear
    from {{ recomputed(
        'gap_verdicts',
        int_gaps__comparisons=ref('int_gaps__comparisons'),
        adjusted_rates=ref('release_adjusted_rates'),
        mortality_rates=ref('release_mortality_rates')
    ) }} as verdicts
    inner join {{ ref('gap_verdicts') }} as exact using (cohort, weighting, sex, age_range, variable, level)
{% endcall %}
