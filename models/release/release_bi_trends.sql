{{ in_release() }}
-- Neither a verdict nor the interval of a change may claim what the exact figures don't.
with holding as (
    select
        trends.* replace (
            if(trends.verdict in (exact.verdict, 'not comparable'), trends.verdict, 'no clear change') as verdict,
            {{ held_limits('trends.change', 'exact.change', 0) }}
        )
    from {{ recomputed(
        'bi_trends',
        trend_verdicts=ref('release_trend_verdicts'),
        bi_rates=ref('release_bi_rates'),
        int_bi__ages=ref('int_release__bi_ages')
    ) }} as trends
    left join {{ ref('bi_trends') }} as exact using (design, variable, level, scale)
)

select * replace (coarse(change_low, -1) as change_low, coarse(change_high, 1) as change_high) from holding
order by design, variable, sort_order, scale
