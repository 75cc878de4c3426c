{# The paper's RII: ratios regressed on midpoint ranks, weighted by people^2 / deaths, and read at
   rank 1 over rank 0.
   The release runs it again, on rounded counts. #}
{% macro adjusted_ratios_from(adjustments) %}
    with ratios as (
        select * from {{ adjustments }}
    ),

    ranked as (
        select
            ratios.analysis,
            ratios.cohort,
            ratios.adjustment,
            ratios.ratio,
            ratios.people ** 2 / nullif(ratios.deaths, 0) as weight,
            (sum(ratios.people) over (same_fit order by levels.rank) - ratios.people / 2) / sum(ratios.people) over same_fit as midpoint
        from ratios
        inner join {{ ref('variable_levels') }} as levels
            on ratios.cohort = levels.cohort and ratios.exposure = levels.variable and ratios.level = levels.level
        where levels.is_ordered
        window same_fit as (partition by ratios.analysis, ratios.cohort, ratios.adjustment)
    ),

    lines as (
        select
            analysis,
            cohort,
            adjustment,
            weighted_avg(midpoint, weight) as mean_rank,
            (weighted_avg(midpoint * ratio, weight) - mean_rank * weighted_avg(ratio, weight))
            / (weighted_avg(midpoint ** 2, weight) - mean_rank ** 2) as slope,
            weighted_avg(ratio, weight) - slope * mean_rank as intercept
        from ranked
        group by analysis, cohort, adjustment
        having count(ratio) = count(*) and count(*) > 1
    )

    select
        analysis,
        cohort,
        adjustment,
        ratios.level,
        {{ with_interval('ratio', 'ratios.ratio', 'ratios.log_variance', on_log=true) }},
        case when intercept > 0 and intercept + slope > 0 then (intercept + slope) / intercept end as rii,
        {{ notes([
            'ratios.note',
            "case when rii is null then 'No RII: it needs an ordered exposure, a ratio for every ranked level, and a line that stays above 0' end"
        ]) }} as note
    from ratios
    left join lines using (analysis, cohort, adjustment)
    order by analysis, cohort, ratios.place, ratios.level
{% endmacro %}
