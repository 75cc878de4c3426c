{# Each index moves by the effect that rounding each level's deaths has on it, to first order. #}
{% call released(
    safe=['cohort', 'weighting', 'sex', 'age_range', 'cause', 'variable', 'method'],
    coarse=and_limits('sii', 'rii'),
    suppress='not is_sound'
) %}
    with shifts as (
        {%- for method in ['linear', 'poisson'] %}
        {{ 'union all' if not loop.first }}
        select
            cohort, weighting, sex, age_range, cause, variable,
            '{{ method }}' as method,
            bool_and(on_deaths is not null) as is_sound,
            sum((on_deaths - 1) * {{ method }}_sii_effect) as sii_shift,
            sqrt(sum(on_deaths * {{ method }}_sii_own) / nullif(sum({{ method }}_sii_own), 0)) as sii_scale,
            exp(sum(ln(on_deaths) * {{ method }}_rii_effect)) as rii_factor,
            sum({{ method }}_rii_own) / nullif(sum({{ method }}_rii_own / on_deaths), 0) as rii_precision
        from {{ ref('index_parts') }}
        inner join {{ ref('rounded_rates') }} using (rate_row)
        group by all
        {%- endfor %}
    )

    select
        * replace (
            {%- for name in and_limits('sii') %}
            sii + sii_shift + ({{ name }} - sii) * sii_scale as {{ name }},
            {%- endfor %}
            {{ moved('rii', 'rii_factor', 'rii_precision') }}
        )
    from {{ ref('inequality_indices') }}
    left join shifts using (cohort, weighting, sex, age_range, cause, variable, method)
{% endcall %}
