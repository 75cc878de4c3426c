{%- set no_rii = "'No RII: it needs an ordered exposure, a ratio for every ranked level, and a line that stays above 0'" %}

{% call released(note='sentences(note, case when rii is null then ' ~ no_rii ~ ' end)') %}
    -- An adjustment for linkage needs the level's linkage ratio too.
    with adjustments as (
        select distinct
            analysis, cohort, adjustment,
            if(adjustment = 'unlinked', 'unlinked', 'declared') as fit,
            adjustment not in ('linked', 'weighted') as needs_linkage
        from {{ ref('bias_adjusted_ratios') }}
    )

    select
        analysis, cohort, adjustment, level,
        {{ fitted_ratio('fits.has_ratio and (linkage.has_ratio or not needs_linkage)') }},
        case when fits.has_every_rank and (linkage.has_every_rank or not needs_linkage) then indices.rii end as rii,
        indices.rii_low,
        indices.rii_high
    from adjustments
    inner join {{ ref('int_release__fits') }} as fits using (fit, analysis, cohort)
    left join (from {{ ref('int_release__fits') }} where fit = 'linkage') as linkage using (analysis, cohort, level)
    left join {{ ref('bias_adjusted_ratios') }} as exact using (analysis, cohort, adjustment, level)
    left join (select distinct analysis, cohort, adjustment, columns('^rii') from {{ ref('bias_adjusted_ratios') }}) as indices
        using (analysis, cohort, adjustment)
{% endcall %}
