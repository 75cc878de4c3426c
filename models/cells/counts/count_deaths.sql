-- The deaths of each cell of mortality_counts by cause, with those of unknown age shared out. A total of causes adds
-- only what its parts lack. A row with no deaths says that its broad cause, or all causes together, are unknown.
-- depends_on: {{ ref('build_info') }}
with given as (
    select
        counts.table_name,
        counts.period,
        counts.age,
        counts.age_label,
        coalesce(causes.cause, 'all') as cause,
        coalesce(causes.broad_cause, 'all') as broad_cause,
        counts.deaths,
        {{ count_key('deaths') }} as deaths_key
    from {{ ref('input_rows') }} as counts
    left join {{ ref('given_causes') }} as causes
        on
            counts.input = causes.input and counts.cause = causes.cause_text
            and coalesce(counts.icd_version, '') = causes.icd_version
    where counts.input = 'mortality_counts' and counts.age_label <> 'all'
),

by_broad_cause as (
    select
        table_name,
        period,
        age,
        broad_cause,
        coalesce(sum(deaths) filter (cause <> broad_cause), 0) as of_parts,
        coalesce(sum(deaths) filter (cause = broad_cause), {{ whole_sum('deaths') }}) as total,
        coalesce(sum(deaths_key) filter (cause = broad_cause), 0) as deaths_key
    from given
    group by table_name, period, age, broad_cause
),

by_cell as (
    select
        table_name,
        period,
        age,
        coalesce(sum(coalesce(total, of_parts)) filter (broad_cause <> 'all'), 0) as of_parts,
        coalesce(
            min(total) filter (broad_cause = 'all'),
            case when bool_and(total is not null or broad_cause = 'all') then sum(total) end
        ) as cell_total,
        bool_and(broad_cause = 'all') as lacks_causes,
        coalesce(sum(deaths_key) filter (broad_cause = 'all'), 0) as deaths_key
    from by_broad_cause
    group by table_name, period, age
),

parts as (
    select
        table_name,
        age,
        cause,
        broad_cause,
        deaths,
        deaths_key
    from given
    where cause <> broad_cause and deaths is not null
    union all
    select
        table_name,
        age,
        broad_cause as cause,
        broad_cause,
        total - of_parts as deaths,
        deaths_key
    from by_broad_cause
    where broad_cause <> 'all'
    union all
    select
        table_name,
        age,
        'missing' as cause,
        case when cell_total is null then 'all' else 'missing' end as broad_cause,
        round(cell_total - of_parts, 9) as deaths,
        deaths_key
    from by_cell
    union all
    -- A cell that has only a total says nothing of the causes that other cells have.
    select
        by_cell.table_name,
        by_cell.age,
        causes.broad_cause as cause,
        causes.broad_cause,
        null as deaths,
        null as deaths_key
    from by_cell
    inner join (
        select distinct
            period,
            broad_cause
        from given
        where broad_cause <> 'all'
    ) as causes on by_cell.period = causes.period
    where by_cell.lacks_causes and by_cell.cell_total is distinct from 0
),

-- Deaths of unknown age follow the ages of their cause's other deaths; or, if it has none, of all deaths.
shares as (
    select
        unknown.table_name,
        known.age,
        unknown.cause,
        unknown.broad_cause,
        unknown.deaths as to_share,
        known.deaths,
        known.cause = unknown.cause as is_same_cause
    from parts as unknown
    inner join parts as known on unknown.table_name = known.table_name
    where unknown.age is null and unknown.deaths <> 0 and known.age is not null and known.deaths > 0
    qualify is_same_cause = bool_or(is_same_cause) over (partition by unknown.table_name, unknown.cause)
)

select
    *,
    false as is_shared_out
from parts
where age is not null

union all

select
    table_name,
    age,
    cause,
    broad_cause,
    to_share * deaths / sum(deaths) over (partition by table_name, cause) as deaths,
    0 as deaths_key,
    true as is_shared_out
from shares
