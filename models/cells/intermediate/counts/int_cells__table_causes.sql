-- The rows of mortality_counts with their causes resolved, and added rows for the deaths that are unknown. One row for
-- each table, age and cause as given, and one for each cause that is lacking.
--
-- A cell lacks a cause that the same sex and age has elsewhere in its layer, unless absent_counts is zero. It lacks a
-- broad cause that its period has, and that its layer does not have in that year. It lacks all causes together where
-- the listed causes are not all the deaths.
-- depends_on: {{ ref('build_info') }}
with tables as (
    select distinct
        tables.table_name,
        coalesce(periods.period, tables.period) as pooled_period,
        tables.layer || (tables.sex = 'all') as layer
    from {{ ref('int_staging__count_tables') }} as tables
    left join {{ ref('int_staging__periods') }} as periods on tables.period between periods.first_year and periods.last_year
),

given as (
    select
        counts.table_name,
        tables.pooled_period,
        tables.layer,
        counts.period as year,
        counts.sex,
        counts.age,
        coalesce(causes.cause, 'all') as cause,
        coalesce(causes.broad_cause, 'all') as broad_cause,
        coalesce(causes.cause_class, 0) as cause_class,
        counts.deaths,
        {{ count_key('deaths') }} as deaths_key
    from {{ ref('stg_mortality_counts') }} as counts
    inner join tables on counts.table_name = tables.table_name
    left join {{ ref('int_staging__given_causes') }} as causes
        on
            causes.input = 'mortality_counts' and counts.cause = causes.cause_text
            and coalesce(counts.icd_version, '') = causes.icd_version
    where counts.age_label <> 'all'
),

by_cause as (
    select * from given
    where cause not in ('all', 'missing')
),

cells as (
    select distinct
        table_name,
        pooled_period,
        layer,
        year,
        sex,
        age
    from given
    where age is not null
),

absent_rows as (
    select distinct
        cells.table_name,
        cells.age,
        others.cause,
        others.broad_cause
    from cells
    inner join (select distinct
        pooled_period,
        layer,
        sex,
        age,
        cause,
        broad_cause
    from by_cause) as others using (pooled_period, layer, sex, age)
    anti join by_cause using (table_name, age, cause)
    -- Parts stand for their broad cause.
    anti join by_cause as parts
        on cells.table_name = parts.table_name and cells.age = parts.age and others.cause = parts.broad_cause
    where (select settings.absent_counts = 'unknown' from {{ ref('settings') }} as settings)
),

absent_causes as (
    select
        cells.table_name,
        cells.age,
        listed.broad_cause as cause,
        listed.broad_cause
    from cells
    inner join (select distinct
        pooled_period,
        broad_cause
    from by_cause) as listed using (pooled_period)
    anti join by_cause using (year, layer, broad_cause)
),

-- Where a period's totals go beyond their parts, only every broad cause together can stand for a total.
with_more_deaths as (
    select pooled_period
    from (
        select
            pooled_period,
            sum(deaths) filter (cause = 'all') as total,
            coalesce(sum(deaths) filter (cause <> 'all' and cause <> broad_cause), sum(deaths) filter (cause <> 'all'), 0)
                as parts
        from given
        group by pooled_period, table_name, age
    ) as sums
    where total is not null
    group by pooled_period
    having sum(parts) < 0.99 * sum(total)
),

with_every_cause as (
    select
        year,
        layer
    from by_cause
    group by year, layer
    having
        count(distinct broad_cause) >= (
            select count(distinct listed.broad_cause) from {{ ref('stg_causes') }} as listed
        )
)

select
    table_name,
    age,
    cause,
    broad_cause,
    cause_class,
    deaths,
    deaths_key,
    false as is_absent,
    (year, layer) in (from with_every_cause) or pooled_period not in (from with_more_deaths) as parts_are_whole
from given

union all by name

select
    *,
    0 as cause_class,
    true as is_absent
from (
    from absent_rows
    union
    from absent_causes
) as lacking
