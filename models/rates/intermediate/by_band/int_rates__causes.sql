-- The causes for which each cohort has rates. One row for each design, cohort and cause.
--
-- All causes together are number 0. The broad causes come next, and then the further causes, which overlap them.
with weightings as (
    select * from {{ ref('cohort_weightings') }}
),

deaths as (
    select distinct
        weightings.design,
        cells.broad_cause
    from {{ ref('death_cells') }} as cells
    inner join weightings using (cohort, weighting)
    where weighting in ('unweighted', 'registered')
),

-- People have every broad cause. Counts have those that they list, since they may not list them all.
broad_causes as (
    select
        weightings.design,
        weightings.cohort,
        listed.broad_cause
    from weightings
    inner join {{ ref('stg_causes') }} as listed on weightings.design <> 'counts'
    union
    select
        weightings.design,
        weightings.cohort,
        deaths.broad_cause
    from weightings
    inner join deaths on weightings.design = deaths.design and weightings.design <> 'counts'
    union
    select
        'counts' as design,
        cohort,
        broad_cause
    from {{ ref('int_cells__registered_deaths') }}
    where broad_cause not in ('all', 'missing') or deaths <> 0
)

select distinct
    design,
    cohort,
    0 as cause_number,
    'all' as cause,
    false as is_further,
    false as is_rest
from weightings

union all

select
    design,
    cohort,
    cast(dense_rank() over (order by broad_cause) as int) as cause_number,
    broad_cause as cause,
    false as is_further,
    false as is_rest
from broad_causes
semi join (
    from weightings
    where has_causes
) as with_causes using (design, cohort)

union all

select distinct
    weightings.design,
    weightings.cohort,
    further.cause_number,
    further.name as cause,
    true as is_further,
    further.kind = 'rest' as is_rest
from weightings
cross join {{ ref('further_causes') }} as further
where weightings.has_causes
