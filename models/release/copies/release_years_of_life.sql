{%- set lost_years -%}
    (
        select lost.* replace (
            {%- for name in ['total', 'total_variance', 'crude_variance'] %}
            lost.{{ name }} * rounded.on_deaths as {{ name }},
            {%- endfor %}
            lost.standardised * rounded.rate / nullif(exact.rate, 0) as standardised,
            lost.standardised_variance * (rounded.rate / nullif(exact.rate, 0)) ** 2 / rounded.on_deaths as standardised_variance
        )
        from {{ ref('lost_years') }} as lost
        inner join {{ ref('rounded_rates') }} as rounded using (rate_row)
        inner join {{ ref('standardised_rates') }} as exact using (rate_row)
    )
{%- endset %}

{% call released(
    safe=['cohort', 'weighting', 'sex', 'age_range', 'cause', 'variable', 'level'],
    coarse=and_limits('partial_life_expectancy', 'years_lost', 'crude_years_lost', 'standardised_years_lost'),
    suppress='deaths is null'
) %}
    select
        years.*,
        rates.deaths
    from {{ recomputed(
        'years_of_life', standardised_rates=of_chosen_weighting(ref('rounded_rates')), lost_years=lost_years,
        partial_lives=ref('rounded_lives')
    ) }} as years
    inner join {{ ref('rounded_rates') }} as rates using (cohort, weighting, sex, age_range, cause, variable, level)
{% endcall %}
