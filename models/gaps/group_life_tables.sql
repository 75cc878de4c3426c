-- Each level's life table, from its own deaths and person-time. One row for each cohort, weighting, sex, variable,
-- level and age.
--
-- The arithmetic is in python/census_mortality/life_tables/routine.py. The variance of ex is Chiang's, with the terms
-- of the weights.
with bands as (
    select
        fits.*,
        cells.deaths,
        cells.person_years,
        min(age) filter (fits.mx is null) over same_table as first_lacking,
        bool_or(cells.deaths + cells.person_years is null) over same_table as is_unknown
    from {{ ref('int_gaps__life_table_fits') }} as fits
    inner join {{ ref('int_gaps__life_table_cells') }} as cells using (group_id, age)
    where fits.kind = 'table' and cells.cause_number = 0
    window same_table as (partition by group_id)
)

select
    tables.cohort,
    tables.weighting,
    tables.sex,
    tables.variable,
    tables.level,
    bands.age,
    nullif(bands.end_age, 999) - bands.age as width,
    bands.deaths,
    bands.person_years,
    bands.mx,
    case when bands.mx is not null then bands.ax end as ax,
    bands.qx,
    bands.px,
    bands.lx,
    bands.dx,
    bands.years_lived,
    bands.years_left,
    bands.estimate as ex,
    ex - least({{ reach('tables.variance_scale * bands.variance') }}, ex) as ex_low,
    ex + {{ reach('tables.variance_scale * bands.variance') }} as ex_high,
    coalesce(tables.weight_note, nullif(concat_ws(
        '. ',
        case
            when bands.is_unknown then 'A count is suppressed or absent, so what rests on it is unknown'
            when bands.first_lacking is not null
                then 'No one is at risk at age ' || bands.first_lacking || ', so what rests on it is unknown'
            when tables.end_age = 999 and bands.estimate is null
                then 'No deaths in the open band, so life expectancy is not estimable'
        end,
        {{ end_note('tables') }} || if(tables.end_age < 999, ', so see years_of_life for the partial life expectancy', ''),
        {{ infant_note('tables', 'bands.age') }},
        {{ caveats('tables') }}
    ), '')) as note
from bands
inner join {{ ref('int_gaps__life_table_limits') }} as tables on bands.group_id = tables.group_id
order by tables.group_id, bands.age
