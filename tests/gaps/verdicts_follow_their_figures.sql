-- Each rate of all causes has a verdict, which quotes that rate. Nothing is called clear unless its own interval
-- excludes no effect. Each gap that two cohorts have has a verdict on its trend.
{%- set key = 'weighting, sex, age_range, variable, level' %}

with sources as (
    select
        cohort,
        {{ key }},
        unnest(['age', 'age, sex']) as adjusted_for,
        unnest([plain.standardised_rate, adjusted.standardised_rate]) as source_rate
    from {{ ref('mortality_rates') }} as plain
    left join {{ ref('adjusted_rates') }} as adjusted using (cohort, {{ key }}, cause)
    where cause = 'all'
),

repeated as (
    select
        {{ key }},
        unnest(['rate_ratio', 'rate_difference']) as measure
    from {{ ref('gap_verdicts') }}
    inner join {{ ref('cohort_weightings') }} using (cohort, weighting)
    group by {{ key }}
    -- Two designs can both be unweighted. Only one has a verdict, and the level may be the reference in that one.
    having count(*) > count(distinct design) and bool_and(coalesce(level not in ('all', 'missing', reference_level), false))
)

select
    'gap_verdicts' as table_name,
    to_json(verdicts) as found
from {{ ref('gap_verdicts') }} as verdicts
left join sources using (cohort, {{ key }}, adjusted_for)
where
    verdicts.is_clear is null or verdicts.standardised_rate is distinct from sources.source_rate
    or (verdicts.is_clear and level <> 'all' and not coalesce(verdicts.rate_ratio_low > 1 or verdicts.rate_ratio_high < 1, false))
union all
select
    'trend_verdicts' as table_name,
    to_json(trends) as found
from {{ ref('trend_verdicts') }} as trends
where
    case verdict
        when 'not comparable' then note is null
        when 'no clear change' then slope_per_year is null
        else not coalesce(verdict is not null and slope_per_year_low * slope_per_year_high > 0, false)
    end
union all
{{ missing_rows('gap_verdicts', 'from sources', 'cohort, ' ~ key) }}
union all
{{ missing_rows('trend_verdicts', 'from repeated', key ~ ', measure') }}
