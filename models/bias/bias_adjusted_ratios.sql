-- Regression ratios and their relative index of inequality (RII), under each way of handling bias. One row for each
-- analysis, cohort, adjustment and level.
--
-- The RII is that of the occupational class paper. The ratios are regressed on midpoint ranks, weighted by people^2 /
-- deaths, and the line at rank 1 is divided by the line at rank 0. Its interval is by the delta method, from the
-- covariance of the log ratios.
with ratios as (
    select * from {{ ref('int_bias__adjustments') }} as adjusted
),

ranked as (
    select
        ratios.analysis,
        ratios.cohort,
        ratios.adjustment,
        ratios.ratio,
        ratios.log_variance,
        ratios.level_number,
        ratios.correlations,
        ratios.people ** 2 / nullif(ratios.deaths, 0) as weight,
        (sum(ratios.people) over (same_fit order by levels.rank) - ratios.people / 2)
        / sum(ratios.people) over same_fit as midpoint
    from ratios
    inner join {{ ref('variable_levels') }} as levels
        on ratios.cohort = levels.cohort and ratios.exposure = levels.variable and ratios.level = levels.level
    where levels.design = 'census' and levels.is_ordered
    window same_fit as (partition by ratios.analysis, ratios.cohort, ratios.adjustment)
),

lines as (
    select
        analysis,
        cohort,
        adjustment,
        sum(weight) as total_weight,
        weighted_avg(midpoint, weight) as mean_rank,
        weighted_avg(midpoint ** 2, weight) - mean_rank ** 2 as spread,
        (weighted_avg(midpoint * ratio, weight) - mean_rank * weighted_avg(ratio, weight)) / spread as slope,
        weighted_avg(ratio, weight) - slope * mean_rank as intercept
    from ranked
    group by analysis, cohort, adjustment
    having count(ratio) = count(*) and count(*) > 1
),

-- How far one standard error of each level's log ratio moves the log of the RII.
effects as (
    select
        ranked.*,
        (midpoint - mean_rank) / spread as on_slope,
        sqrt(greatest(log_variance, 0)) * ratio * weight / total_weight
        * ((1 + on_slope * (1 - mean_rank)) / (intercept + slope) - (1 - on_slope * mean_rank) / intercept) as effect
    from ranked
    inner join lines using (analysis, cohort, adjustment)
),

variances as (
    select
        analysis,
        cohort,
        adjustment,
        sum(one.effect * other.effect * one.correlations[other.level_number]) as rii_variance
    from effects as one
    inner join effects as other using (analysis, cohort, adjustment)
    group by analysis, cohort, adjustment
),

indices as (
    select
        analysis,
        cohort,
        adjustment,
        {{ with_line_interval('rii', '((intercept + slope) / intercept)', 'rii_variance') }}
    from lines
    inner join variances using (analysis, cohort, adjustment)
    where intercept > 0 and intercept + slope > 0
)

select
    analysis,
    cohort,
    adjustment,
    ratios.level,
    {{ with_interval('ratio', 'ratios.ratio', 'ratios.log_variance', on_log=true) }},
    rii,
    nullif(concat_ws(
        '. ',
        ratios.note,
        case
            when rii is null
                then 'No RII: it needs an ordered exposure, a ratio for every ranked level, and a line that stays above 0'
        end,
        case when rii is not null and rii_high is null then '{{ unbounded_rii() }}' end
    ), '') as note,
    rii_low,
    rii_high
from ratios
left join indices using (analysis, cohort, adjustment)
order by analysis, cohort, ratios.sort_order, ratios.level
