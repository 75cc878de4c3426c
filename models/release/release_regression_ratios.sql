{% call released() %}
    select * from {{ recomputed(
        'regression_ratios',
        int_rates__regression_fits='(from ' ~ ref('int_release__ratios') ~ " where fit = 'declared')",
        int_rates__regressions_to_fit=ref('int_rates__regressions_to_fit'),
        int_rates__weight_misses=ref('int_rates__weight_misses'),
        cohort_weightings=ref('cohort_weightings'),
        int_cells__one_cluster_levels=ref('int_cells__one_cluster_levels')
    ) }}
{% endcall %}
