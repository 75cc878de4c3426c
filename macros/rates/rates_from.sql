{# Intervals: Fay and Feuer 1997, or Dobson and others 1991. Weighted deaths enter them as the
   Poisson count that would be as precise, which is the count itself when every weight is 1.
   The release runs it again, on rounded counts. #}
{% macro rates_from(rate_estimates) %}
    {%- set plan = plan() %}
    {%- set is_gamma = plan.settings.rate_interval != 'dobson' %}

    with estimates as (
        select * from {{ rate_estimates }}
    ),

    untimed as (
        select distinct cohort from {{ ref('death_cells') }}
        where lacks_time
    ),

    scaled as (
        select
            *,
            coalesce(count_variance / nullif(deaths, 0), 1) as count_scale,
            round(deaths / count_scale, 9) as effective_deaths,
            effective_deaths + 1 as effective_deaths_and_one,
            largest_influence * coalesce(variance / nullif(frequency_variance, 0), 1) as one_more_death,
            rate ** 2 / nullif(variance, 0) as low_shape,
            (rate + one_more_death) ** 2 / (variance + one_more_death ** 2) as high_shape
        from estimates
    ),

    limits as (
        select
            *,
            {{ gamma_quantile('effective_deaths', 'low') }} as exact_low,
            {{ gamma_quantile('effective_deaths_and_one', 'high') }} as exact_high,
            {%- if is_gamma %}
            case when rate = 0 then 0 else {{ gamma_quantile('low_shape', 'low') }} * rate / low_shape end as rate_low,
            {{ gamma_quantile('high_shape', 'high') }} * (rate + one_more_death) / high_shape as rate_high,
            {%- endif %}
            deaths - deaths_at_reference_rates as excess_deaths
        from scaled
    ),

    counts as (
        select
            *,
            {{ byar_limit('effective_deaths', 'exact_low', 'low') }} as byar_low,
            {{ byar_limit('effective_deaths', 'exact_high', 'high') }} as byar_high,
            {%- if not is_gamma %}
            coalesce(sqrt(nullif(variance, 0) / nullif(effective_deaths, 0)), one_more_death) as dobson_scale,
            case when rate is not null then greatest(rate + dobson_scale * (byar_low - effective_deaths), 0) end as rate_low,
            rate + dobson_scale * (byar_high - effective_deaths) as rate_high,
            {%- endif %}
            max(deaths) filter (variable = 'all') over (partition by total_id)
            - coalesce(max(deaths) filter (level = 'missing') over (partition by total_id, variable), 0) as known_deaths
        from limits
    ),

    -- Every variable has a total, which is the cohort's. Its fraction is that of all levels together.
    totals as (
        select
            counts.* replace (variables.variable as variable, variables.reference_level as reference_level,
            variables.excess_deaths as excess_deaths, variables.known_deaths as known_deaths)
        from counts
        inner join (
            select
                total_id,
                variable,
                min(reference_level) as reference_level,
                min(known_deaths) as known_deaths,
                case when bool_and(excess_deaths is not null) then sum(excess_deaths) end as excess_deaths
            from counts
            where variable <> 'all' and level <> 'missing'
            group by total_id, variable
            union all
            select total_id, variable, 'missing', null, null
            from counts
            where variable <> 'all'
            group by total_id, variable
            having bool_and(level = 'missing')
        ) as variables on counts.rate_id = variables.total_id
    ),

    compared as (
        select
            own.*,
            own.rate_id = own.reference_id as is_reference,
            reference.rate as reference_rate,
            case when own.rate > 0 and reference.rate > 0 then own.rate / reference.rate end as ratio,
            case
                when is_reference then 0
                else
                    own.variance / own.rate ** 2 + reference.variance / reference.rate ** 2
                    - 2 * own.covariance / (own.rate * reference.rate)
            end as ratio_variance,
            case when is_reference then 0 else own.variance + reference.variance - 2 * own.covariance end as difference_variance
        from (from counts union all from totals) as own
        left join estimates as reference on own.reference_id = reference.rate_id
    )

    select
        cohort,
        weighting,
        sex,
        age_range,
        cause,
        variable,
        level,
        reference_level,
        deaths,
        person_years,
        {%- for suffix, count in [('', 'deaths'), ('_low', 'count_scale * exact_low'), ('_high', 'count_scale * exact_high')] %}
        100000 * {{ count }} / nullif(person_years, 0) as crude_rate{{ suffix }},
        {%- endfor %}
        rate as standardised_rate,
        rate_low as standardised_rate_low,
        rate_high as standardised_rate_high,
        {{ with_interval('rate_ratio', 'ratio', 'ratio_variance', on_log=true) }},
        {{ with_interval('rate_difference', '(rate - reference_rate)', 'difference_variance') }},
        {%- for suffix, count in [('', 'deaths'), ('_low', 'count_scale * byar_low'), ('_high', 'count_scale * byar_high')] %}
        {{ count }} / nullif(expected_deaths, 0) as smr{{ suffix }},
        {%- endfor %}
        case when level <> 'missing' then excess_deaths / nullif(known_deaths, 0) end as attributable_fraction,
        coalesce(weight_note, {{ notes([
            "case when rate is null then 'No person-time in some age band of the standard, so no standardised rate' end",
            "case when is_beyond_standard then 'The standardised rate leaves out ages that the standard lacks' end",
            "case when level <> 'all' and rate is not null and reference_rate is null then 'The reference level has no standardised rate' end",
            "case when level <> 'all' and (rate = 0 or reference_rate = 0) then 'No deaths in this level or in the reference, so the ratio is not estimable' end",
            "case when coalesce(expected_deaths, 0) = 0 then 'No deaths are expected, so no SMR' end",
            "case when variable <> 'all' and level <> 'missing' and reference_rate is not null and excess_deaths is null then 'The reference level lacks some ages, so no attributable fraction' end",
            "case when cohort in (from untimed) then 'Deaths with no time of death are put at half the follow-up' end"
        ]) }}) as note
    from compared
    order by cohort, weighting, sex, age_range, cause, variable, rank, level
{% endmacro %}
