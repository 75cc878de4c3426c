{# The footnote of the report's Table 11: weighted over actual deaths, times the rounded actual. #}
{% call released(
    safe=['cohort', 'weighting', 'variable', 'level'],
    counts={'actual_deaths': 'actual_key', 'linked_deaths': 'linked_key'},
    derived={'weighted_deaths': 'round(weighted_deaths / exact_actual_deaths * actual_deaths)'},
    suppress='linked_deaths is null or round(weighted_deaths / exact_actual_deaths * actual_deaths) < ' ~ release_rules().least
) %}
    select
        validation.*,
        tallies.actual_key,
        tallies.linked_key
    from {{ ref('weight_validation') }} as validation
    inner join {{ ref('death_tallies') }} as tallies using (cohort, variable, level)
{% endcall %}
