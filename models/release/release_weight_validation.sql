{% call released(weighted_deaths='round(round(per_actual * actual_deaths, 6))') %}
    -- The footnote of the report's Table 11: weighted over actual deaths, times the rounded actual.
    -- It is rounded twice, or the order of a sum would decide which way an exact half goes.
    select
        cohort, weighting, variable, level, weightings.note,
        validation.weighted_deaths / validation.actual_deaths as per_actual
    from {{ named_rows('tally', 'cohort variable level') }}
    inner join {{ ref('weight_diagnostics') }} as weightings using (cohort)
    left join {{ ref('weight_validation') }} as validation using (cohort, weighting, variable, level)
{% endcall %}
