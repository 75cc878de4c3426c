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

    -- The tipping point, and what the note says of it, are those of the exact table.
    select
        ratios.* replace (
            {{ moved('exact.tipping_point', 'case when ratios.rate_ratio is not null then 1 end') }},
            coalesce(own.weight_note, nullif(concat_ws(
                '. ',
                case
                    when ratios.rate_ratio is null then {{ too_few('a ratio') }}
                    when own.shown >= {{ many_deaths() }} then safe_part(exact.note, coalesce(own.caveat, ''))
                end,
                {{ caveats('own') }}
            ), '')) as note
        )
    from {{ recomputed(
        'linkage_sensitivity',
        int_rates__variances=ref('int_release__rates'),
        int_bias__sensitivity_fits='fits',
        settings=ref('settings')
    ) }} as ratios
    left join {{ ref('linkage_sensitivity') }} as exact using (cohort, sex, age_range, variable, level, assumption, value)
    inner join (from {{ ref('int_release__rates') }} where cause = 'all') as own
        on (ratios.cohort, ratios.weighting, ratios.sex, ratios.age_range, ratios.variable, ratios.level)
            = (own.cohort, own.weighting, own.sex, own.age_range, own.variable, own.level)
{% endcall %}
