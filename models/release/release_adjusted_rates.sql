-- noqa: disable=PRS
{% call released() %}
    with shared as (
        select * replace (round(on_rate, 2) as on_rate, round(on_difference, 2) as on_difference)
        from {{ ref('int_rates__covariances_of_parts') }}
    ),

    adjusted as {{ recomputed(
        'int_rates__adjusted',
        int_rates__variances=ref('int_release__rates'),
        int_rates__adjustment_parts=ref('int_rates__adjustment_parts'),
        int_rates__covariances_of_parts='shared'
    ) }}

    select * from {{ recomputed(
        'adjusted_rates',
        int_rates__adjusted_limits=recomputed(
            'int_rates__confidence_limits', int_rates__variances='adjusted', settings=ref('settings')
        )
    ) }}
{% endcall %}
