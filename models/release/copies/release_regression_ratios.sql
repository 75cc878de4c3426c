{% call released() %}
    select * from {{ recomputed(
        'regression_ratios', regression_fits='(from ' ~ ref('rounded_fits') ~ " where fit = 'declared')",
        regression_plans=ref('regression_plans'), cohort_weightings=ref('cohort_weightings'),
        one_cluster_levels=ref('one_cluster_levels')
    ) }}
{% endcall %}
