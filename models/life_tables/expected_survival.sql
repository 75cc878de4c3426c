-- One-year expected survival, for relative survival analysis. One row for each source, breakdown, level, sex, year and
-- age from 0 to 99.
--
-- The hazard is constant within a closed age band, and follows Gompertz's law in the open band. It runs in a straight
-- line from one period to the next.
with tables as (
    {{ under_one_key(
        ref('int_life_tables__population_fits'), ref('int_life_tables__subpopulation_fits'), 'age, width, mx, px, open_hazards'
    ) }}
),

hazards as (
    select
        source,
        breakdown,
        level,
        sex,
        tables.period,
        cast(ages.age as int) as age,
        tables.width is null as is_open,
        case
            when is_open then tables.open_hazards[ages.age - tables.age + 1]
            when tables.px > 1e-12 then -ln(tables.px) / tables.width
            else tables.mx
        end as hazard
    from tables
    inner join range(0, 100) as ages (age) on ages.age between tables.age and coalesce(tables.age + tables.width - 1, 999)
    where source <> 'counts' and sex <> 'all' and hazard is not null
),

spans as (
    select
        *,
        lead(period, 1, period + 1) over by_period as next_period,
        lead(hazard, 1, hazard) over by_period as next_hazard,
        lead(is_open, 1, false) over by_period as next_is_open
    from hazards
    window by_period as (partition by source, breakdown, level, sex, age order by period)
),

years as (
    select
        *,
        cast(unnest(range(period, next_period)) as int) as year
    from spans
)

select
    source,
    breakdown,
    level,
    sex,
    year,
    age,
    hazard + (next_hazard - hazard) * (year - period) / (next_period - period) as rate,
    exp(-rate) as prob,
    year <> period as is_interpolated,
    case
        when is_open or (is_interpolated and next_is_open)
            then 'The table has no rate for this age, so it is extended by Gompertz''s law'
    end as note
from years
order by all
