-- Each standardised rate ratio under other assumptions about the linkage. One row for each cohort, sex, age range,
-- variable, level, assumption and assumed value.
--
-- python/census_mortality/sensitivity.py finds how far each assumption moves the two rates. The interval allows for
-- chance and the weights, and takes the assumption as true. The release runs this file again, on the figures that may
-- leave.
with rates as (
    select * from {{ ref('int_rates__variances') }}
    where cause = 'all'
),

ratios as (
    select
        own.*,
        case when own.rate > 0 and reference.rate > 0 then own.rate / reference.rate end as ratio,
        own.variance / own.rate ** 2 as own_part,
        reference.variance / reference.rate ** 2 as reference_part,
        own.covariance / (own.rate * reference.rate) as shared_part
    from rates as own
    inner join {{ ref('settings') }} as settings on own.weighting = {{ linkage_weighting('settings') }}
    left join rates as reference on own.reference_row = reference.rate_row
    where own.level not in ('all', own.reference_level)
),

-- A relative linkage multiplies the rates, so their logs vary as before. False links take away from each a part that
-- hardly varies, so what is left varies more or less in proportion.
curves as (
    select
        fits.*,
        ratios.ratio * case when fits.on_rate > 0 and fits.on_reference > 0 then fits.on_rate / fits.on_reference end as moved,
        if(fits.assumption = 'false_links', 1 / ((1 - fits.value) * fits.on_rate), 1) as on_own,
        if(fits.assumption = 'false_links', 1 / ((1 - fits.value) * fits.on_reference), 1) as on_other,
        on_own ** 2 * ratios.own_part + on_other ** 2 * ratios.reference_part - 2 * on_own * on_other * ratios.shared_part
            as log_variance
    from {{ ref('int_bias__sensitivity_fits') }} as fits
    inner join ratios on fits.group_id = ratios.group_id
),

steps as (
    select
        group_id,
        ln(value) as log_value,
        ln(moved) as log_ratio,
        {{ reach('log_variance') }} as reach,
        lead(ln(value)) over by_value - log_value as step,
        log_ratio - lead(ln(moved)) over by_value as fall
    from curves
    where assumption = 'relative_linkage'
    window by_value as (partition by group_id order by value)
),

-- Where the ratio, or a limit of it, falls through 1: between two values, on the scale of their logs.
tipping_points as (
    select
        group_id,
        {%- for suffix, height in [('', 'log_ratio'), ('_low', 'log_ratio - reach'), ('_high', 'log_ratio + reach')] %}
        min(case
            when {{ height }} between -1e-12 and fall and fall > 1e-9
                then exp(log_value + step * greatest({{ height }}, 0) / fall)
        end) as tipping_point{{ suffix }},
        {%- endfor %}
        sum(fall) as whole_fall
    from steps
    group by group_id
),

assumptions as (
    select
        'relative_linkage' as assumption,
        unnest(relative_linkage) as value
    from {{ ref('settings') }}
    union all
    select
        'false_links' as assumption,
        unnest(false_links) as value
    from {{ ref('settings') }}
)

select
    ratios.cohort,
    ratios.sex,
    ratios.age_range,
    ratios.variable,
    ratios.level,
    assumptions.assumption,
    assumptions.value,
    ratios.weighting,
    ratios.reference_level,
    {{ with_interval('rate_ratio', 'curves.moved', 'curves.log_variance', on_log=true) }},
    tipping.tipping_point,
    tipping.tipping_point_low,
    tipping.tipping_point_high,
    coalesce(ratios.weight_note, nullif(concat_ws(
        '. ',
        case
            when ratios.ratio is null then 'This level has no rate ratio'
            when curves.moved is null then 'So many false links would leave this level or the reference no deaths'
            when assumptions.assumption = 'false_links' then 'False links only hide a gap, so they have no tipping point'
            when tipping.tipping_point is null and tipping.whole_fall < 0.1
                then 'This tests little, since few unlinked deaths share a stratum with both this level and another'
            when tipping.tipping_point is null then 'No relative linkage that the links allow, from 0.1 to 10, removes the gap'
            when tipping.tipping_point_low + tipping.tipping_point_high is null
                then 'A limit of the tipping point is beyond what the links allow'
        end,
        case
            when curves.share_at_limit > 0.1
                then 'In some strata this value would need more links than deaths, so it is applied only as far as it can be'
        end,
        {{ caveats('ratios') }}
    ), '')) as note,
    assumptions.assumption = 'false_links'
    or (assumptions.value <= ratios.mean_weight + 1e-9 and coalesce(curves.share_at_limit, 0) <= 0.1) as is_possible
from ratios
cross join assumptions
left join curves
    on ratios.group_id = curves.group_id and assumptions.assumption = curves.assumption and assumptions.value = curves.value
left join tipping_points as tipping on ratios.group_id = tipping.group_id and assumptions.assumption = 'relative_linkage'
order by ratios.group_id asc, assumptions.assumption desc, assumptions.value asc
