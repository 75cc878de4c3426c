-- Which tables of the counts are added together, such as the years of a period. One row for each sum, numbered by
-- sum_id, and each table in that sum.
--
-- The rates need a sum for each table of a period. The life tables need a sum for each population group, region and
-- sex.
with periods as (
    select * from {{ ref('int_staging__periods') }}
),

named_totals as (
    select * from {{ ref('int_cells__named_totals') }}
),

tables as (
    select
        tables.table_name,
        tables.population_table,
        tables.period as year,
        coalesce(periods.period, tables.period) as period,
        tables.layer,
        tables.combination,
        tables.population_group,
        tables.region,
        tables.sex,
        tables.sex = 'all' as is_both
    from {{ ref('int_staging__count_tables') }} as tables
    left join periods on tables.period between periods.first_year and periods.last_year
    where periods.period is not null or not exists (from periods)
),

-- A named total is left out of the populations that are summed over its variable.
overcounted as (
    select
        tables.table_name,
        tables.population_table
    from tables
    inner join named_totals on tables.population_table = named_totals.table_name
    anti join named_totals as own on tables.table_name = own.table_name and named_totals.variable = own.variable
),

combinations as (
    select
        period,
        layer,
        is_both,
        combination,
        population_group,
        region,
        min(table_name) as example_table,
        list(distinct named_totals.variable) filter (named_totals.variable is not null) as total_of
    from tables
    left join named_totals using (table_name)
    group by period, layer, is_both, combination, population_group, region
),

-- Each combination is expected in every sex that its layer has, and in every year that its period has.
expected as (
    select
        combinations.*,
        layers.sex,
        years.year,
        tables.table_name,
        tables.population_table
    from combinations
    inner join (
        select distinct
            period,
            layer,
            is_both,
            sex
        from tables
    ) as layers using (period, layer, is_both)
    inner join (
        select distinct
            period,
            year
        from tables
    ) as years using (period)
    left join tables using (year, combination, sex)
    anti join overcounted using (table_name, population_table)
),

of_some_causes as (
    select table_name from {{ ref('int_cells__table_causes') }}
    group by table_name
    having not bool_or(cause = 'all') and not bool_and(parts_are_whole)
),

-- Of the layers that have deaths of all causes, and so could make a life table, the one with the fewest categories does.
for_life_tables as (
    select *
    from expected
    where len(list_filter(coalesce(total_of, []), lambda name: name not in ('population_group', 'region'))) = 0  -- noqa: PRS
    qualify
        layer = min(layer) filter (table_name is not null and table_name not in (from of_some_causes))
            over (partition by period, population_group, region, sex)
),

listed as (
    select
        *,
        'rates' as purpose,
        combination as sum_name
    from expected
    where total_of is null
    union all
    select
        *,
        'life_tables' as purpose,
        population_group || chr(31) || region as sum_name
    from for_life_tables
)

select
    * exclude (sum_name, total_of),
    cast(dense_rank() over (order by purpose, period, sum_name, sex) as int) as sum_id
from listed
