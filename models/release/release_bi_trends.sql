{{ in_release() }}
-- Neither a verdict nor the interval of a change may claim what the exact figures don't.
select
    trends.* replace (
        if(trends.verdict in (exact.verdict, 'not comparable'), trends.verdict, 'no clear change') as verdict,
        {%- for side in ['low', 'high'] %}
        {{ side }}_limit(trends.change, trends.change_{{ side }}, exact.change, exact.change_low, exact.change_high, 0)
            as change_{{ side }}{{ ',' if not loop.last }}
        {%- endfor %}
    )
from {{ recomputed(
    'bi_trends',
    trend_verdicts=ref('release_trend_verdicts'),
    bi_rates=ref('release_bi_rates'),
    int_bi__ages=ref('int_bi__ages')
) }} as trends
inner join {{ ref('bi_trends') }} as exact using (design, variable, level, scale)
order by design, variable, trends.sort_order, scale
