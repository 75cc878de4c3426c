{% call released(ratio='census_deaths / death_record_deaths') %}
    -- The interval's width would show how few links disagree, so they count as at least twice the threshold.
    with counted as (
        select
            cohort, variable, level,
            totals.census_deaths / totals.death_record_deaths as exact_plain,
            bases.counts['census_deaths'] as on_census,
            bases.counts['death_record_deaths'] as on_record,
            weighted.log_variance * greatest((2 * rules.threshold + 2) / (disagreeing_deaths + 2), 1) as least_variance,
            carried(weighted.ratio, exact_plain, on_census / on_record, bases.shown) as new_ratio,
            widened(carried(least_variance, 1, 1, rules.threshold), sqrt(1 / on_census ** 2 + 1 / on_record ** 2)) as new_variance
        from {{ ref('int_release__coding_rows') }} as totals
        left join {{ ref('int_bias__weighted_coding_ratios') }} as weighted using (cohort, variable, level)
        inner join {{ ref('int_release__row_bases') }} as bases
            on {{ place("'coding'", 'cohort', 'variable', 'level') }} = bases.place
        cross join {{ ref('int_release__settings') }} as rules
    )

    select
        cohort, variable, level, ratios.note,
        {{ with_interval('weighted_ratio', 'new_ratio', 'new_variance', on_log=true) }}
    from counted
    left join {{ ref('census_mortality_ratios') }} as ratios using (cohort, variable, level)
{% endcall %}
