-- What each cause adds to a gap in life expectancy, over all ages. One row for each cohort, weighting, sex, variable,
-- level and cause.
--
-- These causes overlap. The cause all is the whole gap, and the broad causes stand beside the further causes. The
-- release runs this file again, on the figures that may leave.
select
    gaps.cohort,
    gaps.weighting,
    gaps.sex,
    gaps.variable,
    gaps.level,
    causes.cause,
    gaps.reference_level,
    gaps.ages,
    gaps.gap,
    gaps.gap_low,
    gaps.gap_high,
    {{ with_bounded_interval('contribution', 'fits.estimate', 'gaps.variance_scale * fits.variance', 'gaps.span') }},
    nullif(concat_ws(
        '. ',
        case when gaps.gap is not null and fits.estimate is null then {{ why_unknown('causes.is_further') }} end,
        gaps.note
    ), '') as note
from {{ ref('int_gaps__life_expectancy_gaps') }} as gaps
inner join {{ ref('int_rates__rate_keys') }} as causes on gaps.group_id = causes.group_id
left join {{ ref('int_gaps__life_table_fits') }} as fits
    on fits.kind = 'by_cause' and gaps.group_id = fits.group_id and causes.cause_number = fits.cause_number
left join {{ ref('further_causes') }} as further on causes.cause_number = further.cause_number
where coalesce(further.kind, '') <> 'rest'
order by gaps.group_id, causes.cause_number
