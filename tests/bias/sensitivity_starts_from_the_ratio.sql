-- Each ratio has a row for each value assumed, within its interval. With no relative linkage and no false links,
-- it is the ratio of mortality_rates.
{%- set key = 'cohort, weighting, sex, age_range, variable, level' %}

with expected as (
    select
        rates.* exclude (note),
        unnest(repeat(['relative_linkage'], len(relative_linkage)) || repeat(['false_links'], len(false_links))) as assumption,
        unnest(relative_linkage || false_links) as value
    from {{ ref('mortality_rates') }} as rates
    inner join (
        select
            relative_linkage,
            false_links,
            {{ linkage_weighting('settings') }} as weighting
        from {{ ref('settings') }} as settings
    ) as assumed using (weighting)
    where cause = 'all' and level not in ('all', reference_level)
)

{{ unsound_estimates('linkage_sensitivity', {'rate_ratio': 'true'}) }}
union all
select
    'linkage_sensitivity' as table_name,
    to_json(expected) as found
from expected
left join {{ ref('linkage_sensitivity') }} as moved using ({{ key }}, assumption, value)
where
    moved.reference_level is null or moved.tipping_point_low > moved.tipping_point
    or moved.tipping_point_high < moved.tipping_point or (moved.tipping_point is null and moved.note is null)
    or (
        value = if(assumption = 'false_links', 0, 1) and coalesce(expected.rate_ratio, moved.rate_ratio) is not null
        and ({{ differs('moved.rate_ratio', 'expected.rate_ratio', '1e-6') }})
    )
