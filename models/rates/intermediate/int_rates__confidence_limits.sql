-- The standardised rates with the 95% confidence limits of each count and rate, and with each level's ratio to its
-- reference level. One row for each group and cause.
--
-- The limits are those of Fay and Feuer 1997, or of Dobson and others 1991. A weighted count D varies more than a
-- Poisson count, so we find the Poisson limits of the effective count D^2 / Var(D), and multiply them by Var(D) / D. A
-- survey's limits are normal on the log scale. Under 20 deaths they are never narrower than the Poisson limits.
with settings as (
    select
        variance = 'frequency' as is_frequency,
        rate_interval = 'gamma' as is_gamma
    from {{ ref('settings') }}
),

scaled as (
    select
        rates.*,
        settings.is_gamma,
        case when settings.is_frequency and design = 'census' then 1 else likely_weight end as scale_of_none,
        coalesce(count_variance / nullif(deaths, 0), scale_of_none) as count_scale,
        coalesce(smr_variance / nullif(deaths, 0), scale_of_none) as smr_scale,
        round(deaths / count_scale, 9) as count_deaths,
        round(deaths / smr_scale, 9) as smr_deaths,
        largest_influence * coalesce(variance / nullif(frequency_variance, 0), scale_of_none) as one_more_death,
        rate ** 2 / nullif(variance, 0) as low_shape,
        (rate + one_more_death) ** 2 / (variance + one_more_death ** 2) as high_shape,
        [count_deaths, smr_deaths, low_shape] as low_shapes,
        [count_deaths + 1, smr_deaths + 1, high_shape] as high_shapes
    from {{ ref('int_rates__variances') }} as rates
    cross join settings
),

quantiles as materialized (
    select
        *,
        list_transform(low_shapes, lambda shape: {{ gamma_quantile('shape', 'low') }}) as lows,  -- noqa: PRS
        list_transform(high_shapes, lambda shape: {{ gamma_quantile('shape', 'high') }}) as highs
    from scaled
),

limits as (
    select
        * exclude (low_shapes, high_shapes, lows, highs),
        count_scale * lows[1] as deaths_low,
        count_scale * highs[1] as deaths_high,
        smr_scale * {{ byar_limit('smr_deaths', 'lows[2]', 'low') }} as byar_deaths_low,
        smr_scale * {{ byar_limit('smr_deaths', 'highs[2]', 'high') }} as byar_deaths_high,
        coalesce(sqrt(nullif(variance, 0) / nullif(count_deaths, 0)), one_more_death) as dobson_scale,
        case
            when rate is null then null
            when not is_gamma
                then greatest(rate + dobson_scale * ({{ byar_limit('count_deaths', 'lows[1]', 'low') }} - count_deaths), 0)
            when rate = 0 then 0
            else lows[3] * rate / low_shape
        end as rate_low,
        case
            when is_gamma then highs[3] * (rate + one_more_death) / high_shape
            else rate + dobson_scale * ({{ byar_limit('count_deaths', 'highs[1]', 'high') }} - count_deaths)
        end as rate_high
    from quantiles
),

chosen as (
    select
        * replace (
            {{ survey_limits('deaths', 'count_variance', 'deaths') }},
            {{ survey_limits('deaths', 'smr_variance', 'byar_deaths') }},
            {{ survey_limits('rate', 'variance', 'rate') }}
        )
    from limits
),

skewed as (
    select
        *,
        {{ upward_skew('rate', 'variance', 'rate_high') }} as rate_skew,
        {{ upward_skew('deaths', 'count_variance', 'deaths_high') }} as count_skew
    from chosen
)

-- The ratio to the reference level, the variance of its log, and the variance on each side of the difference.
select
    own.*,
    own.rate_row = own.reference_row as is_reference,
    reference.rate as reference_rate,
    case when own.rate > 0 and reference.rate > 0 then own.rate / reference.rate end as ratio,
    case
        when is_reference then 0
        else
            own.variance / own.rate ** 2 + reference.variance / reference.rate ** 2
            - 2 * own.covariance / (own.rate * reference.rate)
    end as ratio_variance,
    own.variance + reference.variance - 2 * own.covariance as difference_variance,
    case when is_reference then 0 else difference_variance + reference.rate_skew end as difference_variance_low,
    case when is_reference then 0 else difference_variance + own.rate_skew end as difference_variance_high
from skewed as own
left join skewed as reference on own.reference_row = reference.rate_row
