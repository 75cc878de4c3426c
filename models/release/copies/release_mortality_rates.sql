-- noqa: disable=PRS
{% call released(
    safe=['cohort', 'weighting', 'sex', 'age_range', 'cause', 'variable', 'level', 'reference_level'],
    derived=['deaths', 'person_years', 'crude_rate'],
    coarse=['crude_rate_low', 'crude_rate_high']
        + and_limits('standardised_rate', 'rate_ratio', 'rate_difference', 'smr', 'attributable_fraction'),
    suppress='deaths is null'
) %}
    select * from {{ recomputed(
        'mortality_rates', rate_limits=recomputed('rate_limits', rate_variances=ref('rounded_rates'), settings=ref('settings'))
    ) }}
{% endcall %}
