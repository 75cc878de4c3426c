{% call released(
    smallest_weight='floor(4 * smallest_weight) / 4',
    largest_weight='ceil(4 * largest_weight) / 4',
    effective_sample_size="carried(effective_sample_size, own.exact_counts['linked_deaths'], linked_deaths, linked_deaths)"
) %}
    -- The extreme weights are ratios of small counts, so they go outwards to a quarter.
    select * from {{ ref('weight_diagnostics') }}
{% endcall %}
