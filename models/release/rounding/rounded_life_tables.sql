-- The official tables, and those that rounded counts give.
{%- set least = release_rules().least %}
{%- set key = 'tables.period, tables.population_group, tables.region, tables.sex' %}

with tables as (
    select * from {{ ref('rounded_table_fits') }}
),

cells as (
    select
        *,
        count(*) filter (sex = 'all') over (partition by period, population_group, region) > 0 as has_total
    from {{ ref('rounded_count_cells') }}
),

bands as (
    select
        {{ key }},
        tables.age,
        least(sum(cells.exact_deaths), sum(cells.deaths)) < {{ least }} as is_small,
        sum(sum(cells.exact_deaths)) over (partition by {{ key }}) < {{ least }} as is_thin
    from tables
    inner join cells using (period, population_group, region)
    where
        (tables.sex = cells.sex or (tables.sex = 'all' and not cells.has_total))
        and cells.age between tables.age and coalesce(tables.age + tables.width - 1, 999)
    group by {{ key }}, tables.age
)

select
    tables.* replace (case when not bands.is_thin then tables.ex end as ex),
    bands.is_small,
    bands.is_thin
from tables
inner join bands using (period, population_group, region, sex, age)
union all by name
select
    *,
    false as is_small,
    false as is_thin
from {{ ref('life_tables') }}
where source = 'official'
