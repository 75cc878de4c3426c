{# rate_estimates, with the limits of its counts and its standardised rate: Fay and Feuer 1997, or
   Dobson and others 1991. Weighted deaths enter them as the Poisson count that would be as precise,
   which is the count itself when every weight is 1. #}
{% macro rate_limits(rate_estimates) %}
    {%- set plan = plan() %}
    {%- set is_gamma = plan.settings.rate_interval != 'dobson' %}

    with scaled as (
        select
            *,
            {{ '1' if plan.settings.variance == 'frequency' else 'likely_weight' }} as scale_of_none,
            {%- for name in ['count', 'smr'] %}
            coalesce({{ name }}_variance / nullif(deaths, 0), scale_of_none) as {{ name }}_scale,
            round(deaths / {{ name }}_scale, 9) as {{ name }}_deaths,
            {{ name }}_deaths + 1 as {{ name }}_deaths_and_one,
            {%- endfor %}
            largest_influence * coalesce(variance / nullif(frequency_variance, 0), scale_of_none) as one_more_death,
            rate ** 2 / nullif(variance, 0) as low_shape,
            (rate + one_more_death) ** 2 / (variance + one_more_death ** 2) as high_shape
        from {{ rate_estimates }}
    ),

    limits as (
        select
            *,
            {%- for name in ['count', 'smr'] %}
            {{ gamma_quantile(name ~ '_deaths', 'low') }} as {{ name }}_low,
            {{ gamma_quantile(name ~ '_deaths_and_one', 'high') }} as {{ name }}_high{{ ',' if not loop.last }}
            {%- endfor %}
        from scaled
    )

    select
        *,
        {{ byar_limit('smr_deaths', 'smr_low', 'low') }} as byar_low,
        {{ byar_limit('smr_deaths', 'smr_high', 'high') }} as byar_high,
        {%- if is_gamma %}
        case when rate = 0 then 0 else {{ gamma_quantile('low_shape', 'low') }} * rate / low_shape end as rate_low,
        {{ gamma_quantile('high_shape', 'high') }} * (rate + one_more_death) / high_shape as rate_high,
        {%- else %}
        coalesce(sqrt(nullif(variance, 0) / nullif(count_deaths, 0)), one_more_death) as dobson_scale,
        {{ byar_limit('count_deaths', 'count_low', 'low') }} - count_deaths as dobson_low,
        case when rate is not null then greatest(rate + dobson_scale * dobson_low, 0) end as rate_low,
        rate + dobson_scale * ({{ byar_limit('count_deaths', 'count_high', 'high') }} - count_deaths) as rate_high,
        {%- endif %}
        {{ upward_skew('rate', 'variance', 'rate_high') }} as rate_skew,
        {{ upward_skew('deaths', 'count_variance', 'count_scale * count_high') }} as count_skew
    from limits
{% endmacro %}
