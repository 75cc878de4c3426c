{# The extreme weights are ratios of small counts, so they go outwards to a quarter. #}
{% call released(
    safe=['cohort', 'weighting'],
    counts={'linked_deaths': 'linked_key'},
    derived={'smallest_weight': 'floor(4 * smallest_weight) / 4', 'largest_weight': 'ceil(4 * largest_weight) / 4'},
    coarse={'effective_sample_size': 'effective_sample_size * linked_deaths / exact_linked_deaths'}
) %}
    select
        diagnostics.*,
        tallies.linked_key
    from {{ ref('weight_diagnostics') }} as diagnostics
    inner join {{ ref('death_tallies') }} as tallies on diagnostics.cohort = tallies.cohort and tallies.variable = 'all'
{% endcall %}
