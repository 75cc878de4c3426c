-- The fitted ratios under each adjustment of the occupational class paper. One row for each analysis, cohort,
-- adjustment and level.
--
-- An adjustment multiplies a fitted ratio, and its interval, by a factor.
with fits as (
    select
        fits.*,
        plans.exposure,
        plans.reference_level
    from {{ ref('int_bias__fits') }} as fits
    inner join {{ ref('int_rates__regressions_to_fit') }} as plans using (analysis, cohort)
),

-- Deaths among the inactive, who have no current class, are added back to their usual class.
inactivity as (
    select
        plans.analysis,
        plans.cohort,
        {{ level_key('plans.exposure', 'inactive.level') }} as level_key,
        1 + inactive.share_inactive * (inactive.relative_risk - 1) as inflation
    from {{ ref('stg_inactivity') }} as inactive
    inner join {{ ref('int_rates__regressions_to_fit') }} as plans on lower(inactive.analysis) = lower(plans.analysis)
),

adjustments as (
    select * from (
        values
        (1, 'linked', 'linked', false, false),
        (2, 'linkage', 'linked', true, false),
        (3, 'linkage_and_inactivity', 'linked', true, true),
        (4, 'unlinked', 'unlinked', true, false),
        (5, 'weighted', 'weighted', false, false)
    ) as adjustments (sort_order, adjustment, fit, for_linkage, for_inactivity)
)

select
    fits.* exclude (ratio, note, fit),
    adjustments.sort_order,
    adjustments.adjustment,
    fits.ratio
    / case when adjustments.for_linkage then linkage.ratio else 1 end
    * case when adjustments.for_inactivity then own.inflation / reference.inflation else 1 end as ratio,
    case
        when fits.ratio is null then fits.note
        when adjustments.for_linkage and linkage.ratio is null then 'No risk ratio of linkage for this level'
        when adjustments.for_inactivity and own.inflation + reference.inflation is null
            then 'The inactivity input lacks this level or the reference'
        when adjustments.for_linkage and linkage.people - linkage.linked_deaths > 0.02 * fits.people
            then
                'Over 2% of this level are unlinked deaths who count as survivors, '
                || 'which this adjustment does not mend: use weighted'
        when not adjustments.for_linkage then fits.note
    end as note
from fits
inner join adjustments on fits.fit = adjustments.fit
left join fits as linkage
    on
        linkage.fit = 'linkage' and fits.analysis = linkage.analysis
        and fits.cohort = linkage.cohort and fits.level = linkage.level
left join inactivity as own
    on fits.analysis = own.analysis and fits.cohort = own.cohort and lower(fits.level) = own.level_key
left join inactivity as reference
    on fits.analysis = reference.analysis and fits.cohort = reference.cohort and lower(fits.reference_level) = reference.level_key
where not adjustments.for_inactivity or fits.analysis in (select inactivity.analysis from inactivity)
