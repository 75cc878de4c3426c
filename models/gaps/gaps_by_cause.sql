-- Each gap in life expectancy, divided among ages and causes that don't overlap, so that its rows sum to the gap. One
-- row for each cohort, weighting, sex, variable, level, age and cause.
--
-- The arithmetic is in python/census_mortality/life_tables/decomposition.py. All causes are divided into the broad
-- causes. A broad cause is divided into the causes of the var causes and the rest, at each age where both levels have
-- all those parts. The release runs this file again, on the figures that may leave.
with causes as (
    select
        rates.group_id,
        rates.cause_number,
        rates.cause,
        case when rates.cause_number > 0 then coalesce(further.broad_cause, 'all') end as whole
    from {{ ref('int_rates__rate_keys') }} as rates
    left join {{ ref('further_causes') }} as further on rates.cause_number = further.cause_number
    where rates.is_for_life_table and further.kind is distinct from 'group'
),

-- Rounded parts no longer add up, so the release too judges this on the exact cells.
cells as (
    select * from {{ ref('int_gaps__life_table_cells') }}
    inner join causes using (group_id, cause_number)
),

wholes as (
    select
        wholes.group_id,
        wholes.age,
        wholes.cause,
        coalesce(abs({{ whole_sum('parts.deaths') }} - min(wholes.deaths)) <= 1e-9 * min(wholes.deaths), false) as adds_up
    from cells as wholes
    inner join cells as parts on wholes.group_id = parts.group_id and wholes.age = parts.age and wholes.cause = parts.whole
    group by all
),

divisions as (
    select
        gaps.group_id,
        own.age,
        own.cause,
        own.adds_up and reference.adds_up as is_divided
    from {{ ref('int_gaps__life_expectancy_gaps') }} as gaps
    inner join wholes as own on gaps.group_id = own.group_id
    inner join wholes as reference
        on gaps.reference_group_id = reference.group_id and own.age = reference.age and own.cause = reference.cause
),

contributions as (
    select
        fits.*,
        causes.cause,
        not own.is_divided as lacks_causes
    from {{ ref('int_gaps__life_table_fits') }} as fits
    inner join causes using (group_id, cause_number)
    left join divisions as own using (group_id, age, cause)
    left join divisions as whole on fits.group_id = whole.group_id and fits.age = whole.age and causes.whole = whole.cause
    left join divisions as top on fits.group_id = top.group_id and fits.age = top.age and top.cause = 'all'
    where
        fits.kind = 'by_age' and own.is_divided is not true
        and (fits.cause_number = 0 or (whole.is_divided and top.is_divided))
)

select
    gaps.cohort,
    gaps.weighting,
    gaps.sex,
    gaps.variable,
    gaps.level,
    coalesce(parts.age, gaps.first_age) as age,
    coalesce(parts.cause, 'all') as cause,
    gaps.reference_level,
    nullif(parts.end_age, 999) - parts.age as width,
    gaps.ages,
    gaps.gap,
    gaps.gap_low,
    gaps.gap_high,
    {{ with_bounded_interval('contribution', 'parts.estimate', 'gaps.variance_scale * parts.variance', 'gaps.span') }},
    case
        when parts.lacks_causes
            then concat_ws('. ', 'Some part of this cause is unknown at this age, so it is not divided', gaps.note)
        else gaps.note
    end as note
from {{ ref('int_gaps__life_expectancy_gaps') }} as gaps
left join contributions as parts on gaps.group_id = parts.group_id
order by gaps.group_id, parts.age, parts.cause_number
