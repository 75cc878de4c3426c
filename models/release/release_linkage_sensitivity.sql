{% call released() %}
    -- What false links take from a rate doesn't turn on its own deaths, so it stays the same amount.
    with fits as (
        select
            fits.* replace (
                {%- for name, rates in {'on_rate': 'own', 'on_reference': 'reference'}.items() %}
                if(
                    assumption = 'false_links',
                    (1 - (1 - fits.{{ name }} * (1 - value)) / {{ rates }}.on_rate) / (1 - value),
                    fits.{{ name }}
                ) as {{ name }},
                {%- endfor %}
            )
        from {{ ref('int_bias__sensitivity_fits') }} as fits
        inner join {{ ref('int_release__rates') }} as own on fits.group_id = own.group_id and own.cause = 'all'
        inner join {{ ref('int_release__rates') }} as reference on own.reference_row = reference.rate_row
        where own.on_rate + reference.on_rate is not null
    )

    select * from {{ recomputed(
        'linkage_sensitivity',
        int_rates__variances=ref('int_release__rates'),
        int_bias__sensitivity_fits='fits',
        settings=ref('settings')
    ) }}
{% endcall %}
