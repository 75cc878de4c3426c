{% call released(ratio='census_deaths / death_record_deaths') %}
    -- The exact interval would show how few links disagree. If they are too few to show, it follows their rounded count.
    with counted as (
        select
            cohort, variable, level,
            {{ rounded('totals.disagreeing_deaths', 'totals.census_key + 1') }} as disagreeing,
            rules.threshold,
            bases.shown
        from {{ named_rows('coding', 'cohort variable level') }}
        left join {{ ref('int_bias__deaths_by_each_coding') }} as totals using (cohort, variable, level)
        inner join {{ ref('int_release__row_bases') }} as bases
            on {{ place("'coding'", 'cohort', 'variable', 'level') }} = bases.place
        cross join {{ ref('int_release__settings') }} as rules
    )

    select
        cohort, variable, level, safe_part(ratios.note) as note,
        {{ with_interval(
            'weighted_ratio', 'if(disagreeing >= threshold, weighted.ratio, 1 + 0 * weighted.ratio)',
            'if(disagreeing >= threshold, weighted.log_variance, (disagreeing + 2) / shown ** 2)', on_log=true
        ) }}
    from counted
    left join {{ ref('int_bias__weighted_coding_ratios') }} as weighted using (cohort, variable, level)
    left join {{ ref('census_mortality_ratios') }} as ratios using (cohort, variable, level)
{% endcall %}
