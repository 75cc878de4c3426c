-- Registered deaths and person-years, with each table's empty oldest ages gathered into its open band. One row for each
-- period, population group, region, sex and age band.
--
-- Unless the var open_age sets the open band, it starts as late as it can while it holds some deaths and no earlier
-- band is empty of people.
with cells as (
    select
        cells.*,
        bool_or(cells.person_years = 0 and cells.age >= {{ oldest_ages() }})
            over (same_table order by cells.age rows between unbounded preceding and 1 preceding) as follows_empty,
        bool_or(cells.deaths is distinct from 0) over from_top and bool_or(cells.person_years is distinct from 0) over from_top
            as could_be_open,
        first(cells.width is null or cells.person_years = 0) over from_top as reaches_the_end,
        settings.open_age is null as is_free
    from {{ ref('int_life_tables__registered_cells') }} as cells
    cross join {{ ref('settings') }} as settings
    window
        same_table as (partition by cells.period, cells.population_group, cells.region, cells.sex),
        from_top as (same_table order by cells.age desc)
),

opened as (
    select
        *,
        max(age) filter (
            is_free and reaches_the_end and age >= {{ oldest_ages() }} and could_be_open and follows_empty is not true
        ) over (partition by period, population_group, region, sex) as open_age
    from cells
)

select
    period,
    population_group,
    region,
    sex,
    least(opened.age, open_age) as age,
    case when count(*) = 1 then min(width) end as width,
    {{ whole_sum('deaths') }} as deaths,
    {{ whole_sum('person_years') }} as person_years,
    case when count(*) = 1 then min(ax) end as ax,
    count(*) > 1 as is_gathered,
    bool_or(is_shared_out) as is_shared_out
from opened
group by period, population_group, region, sex, least(opened.age, open_age)
