-- In each table, lx never rises, dx sums to the radix, and ex is within its interval. A null needs
-- a note, and no age of the inputs is lost.
with functions as (
    select
        concat_ws(', ', source, period, population_group, region, sex) as life_table,
        age,
        lx,
        dx,
        ex,
        ex_low,
        ex_high,
        note
    from {{ ref('life_tables') }}
    union all
    select
        concat_ws(', ', period, sex, breakdown, level),
        age,
        lx,
        dx,
        ex,
        ex_low,
        ex_high,
        note
    from {{ ref('subpopulation_life_tables') }}
),

judged as (
    select
        *,
        lag(lx) over (partition by life_table order by age) as previous_lx,
        sum(dx) over (partition by life_table) as all_deaths,
        bool_or(dx is null or note like 'The table stops%') over (partition by life_table) as has_gaps
    from functions
),

expected as (
    select
        concat_ws(', ', 'official', period, population_group, 'all', sex) as life_table,
        age
    from {{ ref('stg_official_life_tables') }}
    union all
    select
        concat_ws(', ', 'counts', period, population_group, region, sex),
        age
    from {{ ref('int_life_tables__with_open_band') }}
)

select
    life_table,
    age
from judged
where
    lx > previous_lx or lx < 0 or ex_low > ex or ex > ex_high
    or (lx + dx + ex is null and note is null)
    or ({{ differs('all_deaths', '100000') }} and not has_gaps)
union all
select
    life_table,
    age
from expected
anti join functions using (life_table, age)
