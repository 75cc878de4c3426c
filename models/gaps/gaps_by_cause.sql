-- Each gap in life expectancy, shared among ages and causes that don't overlap, so that its rows sum to it.
-- The arithmetic is python/census_mortality/life_tables/decomposition.py. A cause of the var causes leaves its
-- broad cause as rest_of_ that. An age whose causes are not all known has one row, for all causes.
-- The release runs this file again, on rounded counts.
with further as (
    select * from {{ ref('further_causes') }}
),

causes as (
    select
        series,
        cause_number,
        cause
    from {{ ref('rate_rows') }}
    where
        age_range = 'life_table'
        and cause not in (
            select if(further.kind = 'group', further.name, further.broad_cause) from further
        )
),

parts as (
    select
        fits.*,
        causes.cause
    from {{ ref('group_fits') }} as fits
    inner join causes using (series, cause_number)
    where fits.kind = 'by_age'
),

-- The release's rounded causes no longer add up, so this is judged on the exact ones.
ages as (
    select
        cells.series,
        cells.age,
        coalesce(
            abs(sum(if(cause_number = 0, -1, 1) * cells.deaths)) <= 1e-9 * max(cells.deaths) and count(cells.deaths) = count(*),
            false
        ) and count(*) > 1 as has_causes,
        count(*) > 1 as should_have_causes
    from {{ ref('group_cells') }} as cells
    inner join causes using (series, cause_number)
    group by all
),

contributions as (
    select
        parts.*,
        own.should_have_causes and parts.cause_number = 0 as lacks_causes
    from parts
    inner join {{ ref('level_gaps') }} as gaps on parts.series = gaps.series
    inner join ages as own on parts.series = own.series and parts.age = own.age
    inner join ages as reference on gaps.reference_series = reference.series and parts.age = reference.age
    where (parts.cause_number > 0) = (own.has_causes and reference.has_causes)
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
    {{ with_interval('contribution', 'parts.estimate', 'gaps.variance_scale * parts.variance') }},
    case
        when parts.lacks_causes then concat_ws('. ', 'Some cause is unknown at this age, so it is not shared out', gaps.note)
        else gaps.note
    end as note
from {{ ref('level_gaps') }} as gaps
left join contributions as parts on gaps.series = parts.series
order by gaps.series, parts.age, parts.cause_number
