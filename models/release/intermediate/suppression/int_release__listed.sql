-- Every unweighted count that a release shows or rests on. One row for each count of each row that may be released.
--
--   place, column_name  the row of int_release__row_bases, and which of its counts this is
--   conditions          which deaths of its design and cohort it counts. Equal counts of equal conditions are one `cell`
--   people              how many people the row has, where that is known. With enough of them, it is named
--   size                the same people, each counted by the part of their follow-up that is at the row's ages
--   is_listed           it is named in any case; is_from_deaths: only if its deaths are enough; is_large: they are known to be
--   is_empty            no one is at risk, so it can only be 0
--   is_gridded          its table has a total for each of its conditions
with counts as (
    select * from {{ ref('int_release__listed_for_links') }}
    union all by name
    select * from {{ ref('int_release__listed_for_rates') }}
    union all by name
    select * from {{ ref('int_release__listed_for_fits') }}
    union all by name
    select * from {{ ref('int_release__listed_for_life_tables') }}
),

celled as (
    select
        * exclude (conditions, records, record_key),
        list_sort(list_distinct(counts.conditions)) as conditions,
        round(counts.records, 6) as records,
        cast(counts.record_key % {{ key_modulus() }} as bigint) as own_key,
        {{ is_public('source') }} as is_public
    from counts
    -- Public deaths stay, since they are exact totals of a census's counts.
    where not {{ is_public("replace(source, 'deaths', 'census')") }}
),

numbered as (
    select
        *,
        cast(dense_rank() over (order by design, cohort, conditions, records) as int) as cell
    from celled
),

-- Registered deaths have no records to sum over, so the same deaths can have two keys. That of a life table's band holds.
keyed as (
    select
        *,
        first(own_key) over (partition by cell order by has_first_key nulls last, own_key) as cell_key
    from numbered
)

select
    * exclude (cell_key, has_first_key, is_listed, is_from_deaths, is_large, is_empty, is_gridded),
    if(design = 'counts', arg_min(cell_key, (cell_key = own_key, cell)) over (partition by design, own_key, records), own_key)
        as record_key,
    coalesce(columns(['is_listed', 'is_from_deaths', 'is_large', 'is_empty', 'is_gridded']), false)  -- noqa: PRS
from keyed
