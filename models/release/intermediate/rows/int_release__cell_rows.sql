-- The registered deaths and person-years behind the released life tables and smoothed rates. One row for each source,
-- period, population group, region, sex and age band.
--
-- Both sexes together have the bands that the two sexes have in common. The input's bands are kept, because gathering
-- the empty oldest ages would show where the deaths end.
with given as (
    select
        'counts' as source,
        -- The ax of summed counts is weighted by their deaths.
        * exclude (is_rebuilt) replace (round(ax / width, 2) * width as ax)
    from {{ ref('int_life_tables__registered_cells') }}
),

by_sex as (
    select
        *,
        max(age) filter (sexes = 2) over (partition by period, population_group, region order by age) as band
    from (
        select
            *,
            count(*) over (partition by period, population_group, region, age) as sexes
        from given
        qualify not bool_or(sex = 'all') over (partition by period, population_group, region)
    ) as counted
),

both_sexes as (
    select
        source,
        period,
        population_group,
        region,
        'all' as sex,
        band as age,
        cast({{ whole_sum('width') }} / 2 as int) as width,
        case when count(width) in (0, count(*)) or count(*) - count(width) = 2 then {{ whole_sum('deaths') }} end as deaths,
        {{ whole_sum('person_years') }} as person_years,
        case when count(*) = 2 then {{ whole_sum('ax') }} / 2 end as ax,
        bool_or(is_shared_out) as is_shared_out,
        count(*) = 2 as is_sum_of_two
    from by_sex
    where band is not null
    group by source, period, population_group, region, band
),

cells as (
    select * from given
    union all by name
    select * from both_sexes
    union all by name
    select
        'smoothed' as source,
        period,
        population_group,
        region,
        sex,
        age,
        width,
        deaths,
        person_years
    from {{ ref('int_smoothing__age_fits') }}
)

select
    *,
    coalesce(age + width, 999) as end_age,
    {{ count_key('deaths') }} as deaths_key,
    {{ count_key('person_years') }} as years_key,
    person_years / {{ years_of_counts('cells.period') }} as size,
    -- Unknown person-years are taken to be enough.
    sum(coalesce(person_years, 1e12)) over (partition by source, period, population_group, region, sex order by age desc)
    / {{ years_of_counts('cells.period') }} as people_from_age
from cells
