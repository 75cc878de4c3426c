-- The deaths of each table of the counts, divided among causes that don't overlap. One row for each table, age and
-- cause, with further rows for deaths of unknown age that are spread over the ages.
--
-- A total of causes adds only the deaths that its parts lack. A row whose deaths are null says that its broad cause, or
-- all causes together, are unknown.
with given as (
    select * from {{ ref('int_cells__table_causes') }}
),

by_broad_cause as (
    select
        table_name,
        age,
        broad_cause,
        coalesce(sum(deaths) filter (cause <> broad_cause), 0) as of_parts,
        coalesce(sum(deaths) filter (cause = broad_cause), {{ whole_sum('deaths') }}) as total,
        coalesce(sum(deaths_key) filter (cause = broad_cause), 0) as deaths_key,
        bool_and(parts_are_whole) as parts_are_whole
    from given
    group by table_name, age, broad_cause
),

by_cell as (
    select
        table_name,
        age,
        coalesce(sum(coalesce(total, of_parts)) filter (broad_cause <> 'all'), 0) as of_causes,
        bool_or(total is null and broad_cause <> 'all') as lacks_a_cause,
        coalesce(
            min(total) filter (broad_cause = 'all'), case when bool_and(parts_are_whole) and not lacks_a_cause then sum(total) end
        ) as cell_total,
        round(cell_total - of_causes, 9) as of_no_cause,
        coalesce(sum(deaths_key) filter (broad_cause = 'all'), 0) as deaths_key
    from by_broad_cause
    group by table_name, age
),

parts as (
    select
        table_name,
        age,
        cause,
        broad_cause,
        cause_class,
        deaths,
        deaths_key
    from given
    where cause <> broad_cause and deaths is not null
    union all
    -- A cause that is unknown has no deaths if the others have them all.
    select
        causes.table_name,
        causes.age,
        causes.broad_cause as cause,
        causes.broad_cause,
        0 as cause_class,
        coalesce(causes.total - causes.of_parts, case when by_cell.of_no_cause = 0 then 0 end) as deaths,
        causes.deaths_key
    from by_broad_cause as causes
    inner join by_cell on causes.table_name = by_cell.table_name and coalesce(causes.age, -1) = coalesce(by_cell.age, -1)
    where causes.broad_cause <> 'all'
    union all
    select
        table_name,
        age,
        'missing' as cause,
        case when cell_total is null then 'all' else 'missing' end as broad_cause,
        0 as cause_class,
        of_no_cause as deaths,
        deaths_key
    from by_cell
    union all
    select
        table_name,
        age,
        'missing' as cause,
        'missing' as broad_cause,
        0 as cause_class,
        null as deaths,
        null as deaths_key
    from by_cell
    where cell_total is null or (lacks_a_cause and of_no_cause <> 0)
),

-- Deaths of unknown age follow the ages of their cause's other deaths; or, if it has none, of all deaths.
shares as (
    select
        unknown.table_name,
        known.age,
        unknown.cause,
        unknown.broad_cause,
        unknown.cause_class,
        unknown.part,
        unknown.deaths as to_share,
        known.deaths,
        known.cause = unknown.cause as is_same_cause
    from (select
        *,
        row_number() over () as part
    from parts) as unknown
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
    cause_class,
    to_share * deaths / sum(deaths) over (partition by part) as deaths,
    0 as deaths_key,
    true as is_shared_out
from shares
