-- Each complete life table, in the bands 0, 1-4, 5-9 and so on (Statistics New Zealand 2015, Table 1). One row for each
-- source, period, population group, region, sex and age.
--
-- The complete table may be official, from counts or smoothed. Its survivors and life expectancies are kept. The
-- release runs this file again.
with tables as (
    select * from {{ ref('life_tables') }}
    union all by name
    select
        *,
        'smoothed' as source
    from {{ ref('smoothed_life_tables') }}
),

complete as (
    select
        *,
        least(age, max(age) filter (width is null) over same_table // 5 * 5) as up_to_open,
        greatest(if(up_to_open between 1 and 4, 1, up_to_open // 5 * 5), min(age) over same_table) as band
    from tables
    window same_table as (partition by source, period, population_group, region, sex)
    qualify max(width) over same_table = 1 and count(*) over same_table > 2
),

bands as (
    select
        source,
        period,
        population_group,
        region,
        sex,
        band,
        cast({{ whole_sum('width') }} as int) as width,
        arg_min_null(lx, age) as lx,
        arg_max_null(lx - dx, age) as last_survivors,
        {{ whole_sum('years_lived') }} as years_lived,
        {{ whole_sum('dx * (age - band + ax)') }} / nullif(sum(dx), 0) as years_of_dying,
        arg_min_null(years_left, age) as years_left,
        arg_min_null(ex, age) as ex,
        arg_min_null(ex_low, age) as ex_low,
        arg_min_null(ex_high, age) as ex_high,
        arg_min(note, age) as note
    from complete
    group by all
),

dying as (
    select
        *,
        lx - lead(lx, 1, if(width is null, 0, last_survivors))
            over (partition by source, period, population_group, region, sex order by band) as dx
    from bands
)

select
    source,
    period,
    population_group,
    region,
    sex,
    band as age,
    width,
    dx / nullif(years_lived, 0) as mx,
    coalesce(years_of_dying, case when dx = 0 then width / 2 end) as ax,
    dx / nullif(lx, 0) as qx,
    1 - qx as px,
    lx,
    dx,
    years_lived,
    years_left,
    ex,
    ex_low,
    ex_high,
    coalesce(note, case when lx = 0 then 'No one reaches this age' end) as note
from dying
order by all
