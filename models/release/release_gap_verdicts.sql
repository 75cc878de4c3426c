{% call released(is_clear='is_clear and is_exactly_clear') %}
    with comparisons as (
        select comparisons.* replace (coalesce(rates.is_moved_by_sex, false) as is_moved_by_sex)
        from {{ ref('int_gaps__comparisons') }} as comparisons
        left join (from {{ ref('int_release__rates') }} where cause = 'all') as rates
            using (cohort, weighting, sex, age_range, variable, level)
    )

    select
        verdicts.*,
        exact.is_clear as is_exactly_clear
    from {{ recomputed(
        'gap_verdicts',
        int_gaps__comparisons='comparisons',
        adjusted_rates=ref('release_adjusted_rates'),
        mortality_rates=ref('release_mortality_rates')
    ) }} as verdicts
    inner join {{ ref('gap_verdicts') }} as exact using (cohort, weighting, sex, age_range, variable, level)
{% endcall %}
