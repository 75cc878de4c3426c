-- The share of each kind of death that belongs to each further cause. One row for each banding, cause, cause_class, age
-- and further cause. The share is null where it can't be known.
with kinds as (
    select distinct
        weightings.banding,
        deaths.cause,
        deaths.broad_cause,
        deaths.cause_class
    from {{ ref('death_cells') }} as deaths
    inner join {{ ref('cohort_weightings') }} as weightings using (cohort, weighting)
    where weighting in ('unweighted', 'registered')
    union
    select
        summed_tables.period,
        listed.cause,
        listed.broad_cause,
        listed.cause_class
    from {{ ref('int_cells__table_causes') }} as listed
    inner join {{ ref('int_cells__tables_to_sum') }} as summed_tables on listed.table_name = summed_tables.table_name
),

cells as (
    select * from kinds
    inner join {{ ref('age_cells') }} using (banding)
    where cause not in ('all', 'missing')
),

further as (
    select * from {{ ref('further_causes') }}
),

ranges as (
    select distinct
        cause_class,
        icd_version,
        cause_group,
        age_from,
        age_to,
        share,
        first_code,
        last_code
    from {{ ref('int_staging__code_groups') }}
),

revisions as (
    select distinct
        cause_group,
        icd_version
    from {{ ref('stg_cause_groups') }}
),

-- Where ranges nest, the narrowest holds.
shares_by_age as (
    select
        ranges.cause_class,
        ranges.cause_group,
        ages.age,
        first(ranges.share order by ranges.first_code desc, ranges.last_code asc) as share
    from ranges
    inner join {{ ref('int_staging__single_ages') }} as ages on ages.age between ranges.age_from and ranges.age_to
    group by all
),

members as (
    -- A person's death that names only its broad cause may be of any part of it. In counts, that is the unlisted rest.
    select
        cells.*,
        further.name as further_cause,
        case when cells.cause = further.name then 1e0 end as share
    from cells
    inner join further on further.kind = 'chosen' and cells.broad_cause = further.broad_cause
    where cells.cause = further.name or (cells.cause = cells.broad_cause and cells.banding = 0)
    union all
    select
        cells.*,
        further.name,
        1e0 as share
    from cells
    inner join further on further.kind = 'rest' and cells.broad_cause = further.broad_cause
    where cells.cause not in (select chosen.name from further as chosen)
    union all
    -- A cell of several ages must have one share at them all.
    select
        cells.*,
        shares.cause_group,
        case
            when min(shares.share) = max(shares.share) and count(*) >= least(cells.end_age, 126) - cells.age
                then min(shares.share)
        end as share
    from cells
    inner join shares_by_age as shares
        on cells.cause_class = shares.cause_class and cells.age <= shares.age and cells.end_age > shares.age
    where shares.share > 0
    group by cells.banding, cells.cause, cells.broad_cause, cells.cause_class, cells.age, cells.end_age, shares.cause_group
    union all
    -- Nor can a group be told without a code, or by the ranges of another revision.
    select
        cells.*,
        further.name,
        null as share
    from cells
    inner join further on further.kind = 'group'
    where
        (cells.cause_class, further.name) not in (
            select (ranges.cause_class, revisions.cause_group) from ranges
            inner join revisions on ranges.icd_version = revisions.icd_version
        )
        and (cells.banding = 0 or cells.cause <> cells.broad_cause)
)

select
    members.* exclude (end_age),
    further.cause_number
from members
inner join further on members.further_cause = further.name
