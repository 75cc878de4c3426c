-- The age bands of the groups' life tables. One row for each variable in a cohort, weighting and sex, and each band of
-- int_rates__age_bands, with the life table's band that it joins.
--
-- A cohort that starts at 60 has little person-time at 60 and much at 64, so that band's rate is too high; and at its
-- oldest ages, the other way about. So there a wide band stays in single years, if every level has ten deaths in each.
--
-- The release runs this file again, on facts that don't depend on who died.
with tables as (
    select * from {{ ref('int_gaps__life_table_limits') }}
),

bands as (
    select distinct
        tables.variable_number,
        tables.first_age,
        tables.open_age,
        tables.end_age,
        bands.band,
        bands.wide_band
    from (select distinct
        variable_number,
        banding,
        first_age,
        open_age,
        end_age
    from tables) as tables
    inner join {{ ref('int_rates__age_bands') }} as bands
        on
            tables.banding = bands.banding and bands.is_for_life_table
            and tables.first_age <= bands.age and tables.end_age > bands.age
),

split as (
    select
        bands.variable_number,
        bands.wide_band
    from bands
    inner join tables on bands.variable_number = tables.variable_number and tables.level <> 'missing'
    left join {{ ref('int_rates__by_band') }} as cells on tables.rate_row = cells.rate_row and bands.band = cells.band
    where
        (bands.wide_band < {{ end_of_entry('bands.first_age') }} or bands.wide_band >= 95)
        and bands.band < coalesce(bands.open_age, 999)
    group by all
    having bool_and(coalesce(cells.linked_deaths, 0) >= 10)
),

placed as (
    select
        bands.*,
        case
            when bands.band >= bands.open_age then bands.open_age
            else greatest(if(split.wide_band is null, bands.wide_band, bands.band), bands.first_age)
        end as age
    from bands
    left join split using (variable_number, wide_band)
)

select
    variable_number,
    band,
    age,
    coalesce(min(age) over (
        partition by variable_number order by age range between 1 following and unbounded following
    ), end_age) as end_age
from placed
