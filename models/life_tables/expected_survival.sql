-- Every calendar year and single year of age. The hazard is level within a band of ages, and runs
-- in a straight line from one table's period to the next.
{%- set key = 'source, breakdown, level, sex' %}

with hazards as (
    select
        {{ key }},
        tables.period,
        cast(ages.age as int) as age,
        case when tables.width is not null and tables.px > 0 then -ln(tables.px) / tables.width else tables.mx end as hazard
    from {{ ref('every_life_table') }} as tables
    inner join range(0, 100) as ages (age) on ages.age between tables.age and coalesce(tables.age + tables.width - 1, 999)
    where source <> 'counts' and sex <> 'all' and tables.mx is not null
),

spans as (
    select
        *,
        lead(period, 1, period + 1) over by_period as next_period,
        lead(hazard, 1, hazard) over by_period as next_hazard
    from hazards
    window by_period as (partition by {{ key }}, age order by period)
),

years as (
    select *, cast(unnest(range(period, next_period)) as int) as year from spans
)

select
    {{ key }},
    year,
    age,
    hazard + (next_hazard - hazard) * (year - period) / (next_period - period) as rate,
    exp(-rate) as prob,
    year <> period as is_interpolated
from years
order by all
