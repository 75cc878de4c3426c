-- The summary measures of inequality, and how far each level's value moves them. One row for each variable's summary,
-- outcome, measure and level.
--
-- The measures are those of the WHO's package healthequal. `share` is a level's share of the person-time. from_middle
-- is its position in the population, from -0.5 for the most advantaged to 0.5.
with rates as (
    select
        *,
        count(rank) over (partition by total_row, variable) > 0 as is_ordered
    from {{ ref('int_rates__variances') }}
    where variable <> 'all'
    qualify
        level <> 'missing' and (rank is not null or not is_ordered)
        and (person_years > 0 or person_years is null or is_unknown)
),

-- A level with few deaths can seem too certain, so its full_variance has that of one more.
outcomes as (
    select
        total_row,
        variable,
        level,
        'standardised_rate' as outcome,
        1 as worse,
        rate as value,
        variance,
        variance + if(rate ** 2 <= 20 * variance, (largest_influence * likely_weight) ** 2, 0) as full_variance
    from rates
    union all
    select
        rates.total_row,
        rates.variable,
        rates.level,
        'life_expectancy' as outcome,
        -1 as worse,
        lives.estimate as value,
        lives.variance,
        lives.variance + lives.sparse_variance as full_variance
    from rates
    left join {{ ref('int_gaps__partial_expectancies') }} as lives on rates.rate_row = lives.rate_row
    where rates.cause = 'all'
),

levels as (
    select
        outcomes.* exclude (total_row, variable, level),
        rates.rate_row,
        rates.is_ordered,
        min(rate_row) over same_summary as summary_row,
        count(*) over same_summary as levels,
        rates.person_years / sum(rates.person_years) over same_summary as share,
        (sum(rates.person_years) over (same_summary order by rates.rank) - rates.person_years / 2)
        / sum(rates.person_years) over same_summary - 0.5 as from_middle
    from rates
    inner join outcomes using (total_row, variable, level)
    window same_summary as (partition by rates.total_row, rates.variable, outcomes.outcome)
    qualify count(outcomes.value + rates.person_years) over same_summary = levels and levels > 1
),

means as (
    select
        *,
        sum(share * value) over same_summary as mean,
        sum(share * from_middle ** 2) over same_summary as spread,
        min(value) over same_summary > 0 as are_positive
    from levels
    window same_summary as (partition by summary_row, outcome)
),

relatives as (
    select
        *,
        value / nullif(mean, 0) as relative,
        case when relative > 0 then ln(relative) end as log_relative
    from means
),

measures as (
    select
        *,
        sum(2 * worse * share * from_middle * value) over same_summary as aci,
        aci / nullif(2 * spread, 0) as sii,
        aci / nullif(mean, 0) as rci,
        sum(share * (value - mean) ** 2) over same_summary as bgv,
        sum(1000 * share * relative * coalesce(log_relative, 0)) over same_summary as theil,
        case when are_positive then sum(-1000 * share * log_relative) over same_summary end as mld,
        avg(100 * abs(relative - 1)) over same_summary as idis,
        avg(sign(relative - 1) * relative) over same_summary as signed_mean
    from relatives
    window same_summary as (partition by summary_row, outcome)
),

-- `curve` is half the measure's second derivative, in which noise alone raises it.
terms as (
    select
        * exclude (aci, sii, rci, bgv, theil, mld, idis),
        2 * worse * share * from_middle as on_aci,
        unnest(if(is_ordered, [
            { 'measure': 'sii', 'estimate': sii, 'gradient': on_aci / nullif(2 * spread, 0), 'curve': 0e0 },
            { 'measure': 'aci', 'estimate': aci, 'gradient': on_aci, 'curve': 0e0 },
            { 'measure': 'rci', 'estimate': rci, 'gradient': (on_aci - rci * share) / nullif(mean, 0), 'curve': 0e0 }
        ], [
            { 'measure': 'bgv', 'estimate': bgv, 'gradient': 2 * share * (value - mean), 'curve': share },
            {
                'measure': 'theil', 'estimate': theil,
                'gradient': share * (1000 * coalesce(log_relative, -2) - theil) / nullif(mean, 0),
                'curve': 500 * share / nullif(mean * greatest(value, mean / 2), 0)
            },
            {
                'measure': 'mld', 'estimate': mld, 'gradient': 1000 * share * (1 / nullif(mean, 0) - 1 / nullif(value, 0)),
                'curve': 500 * share / nullif(mean * value, 0)
            },
            {
                'measure': 'idis', 'estimate': idis,
                'gradient': 100 * (sign(relative - 1) / levels - share * signed_mean) / nullif(mean, 0), 'curve': 0e0
            }
        ]), recursive := true),
        -- The variance of the level's distance from the mean.
        full_variance * (1 - 2 * share) + sum(share ** 2 * full_variance) over (partition by summary_row, outcome)
            as distance_variance
    from measures
)

select
    summary_row,
    outcome,
    measure,
    rate_row,
    estimate,
    case when estimate is not null then gradient end as gradient,
    variance,
    -- The slope of rates keeps the interval that inequality_indices gives it.
    if(outcome = 'standardised_rate' and measure in ('sii', 'aci'), variance, full_variance) as full_variance,
    curve * (1 - share) * terms.full_variance as curved_variance,
    curve * share * terms.full_variance as curved_share,
    -- What noise alone adds to the estimate. An absolute distance gains 0.8 standard errors where it is truly none.
    case
        when measure = 'idis' and distance_variance > 0
            then 113 * sqrt(distance_variance) * exp(-least((value - mean) ** 2 / distance_variance, 600) / 2) / levels / mean
        else curved_variance
    end as noise
from terms
