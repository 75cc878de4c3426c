-- noqa: disable=PRS
{% call released() %}
    select * from {{ recomputed(
        'mortality_rates', rate_limits=recomputed('rate_limits', rate_variances=ref('rounded_rates'), settings=ref('settings'))
    ) }}
{% endcall %}
