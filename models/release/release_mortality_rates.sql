-- noqa: disable=PRS
{% call released() %}
    select * from {{ recomputed(
        'mortality_rates',
        int_rates__confidence_limits=recomputed(
            'int_rates__confidence_limits',
            int_rates__variances=ref('int_release__rates'),
            settings=ref('settings')
        )
    ) }}
{% endcall %}
