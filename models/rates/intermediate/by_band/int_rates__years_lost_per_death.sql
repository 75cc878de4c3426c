-- The years of life that a death costs, for years of life lost. One row for each banding and age.
--
-- The cost is the standard_life_expectancy at that age. Without that input it is the years short of 75, from the middle
-- of the year of age (Romeder and McWhinnie 1977). A band of several ages takes their mean. An open band takes the
-- standard at its first age, and without a standard it must not start under 75.
with standard as (
    select
        age,
        ex
    from {{ ref('stg_standard_life_expectancy') }}
),

by_age as (
    select
        ages.age,
        count(standard.age) over () > 0 as has_standard,
        if(has_standard, standard.ex, greatest(74.5e0 - ages.age, 0)) as years
    from {{ ref('int_staging__single_ages') }} as ages
    asof left join standard on ages.age >= standard.age
)

select
    cells.banding,
    cells.age,
    case
        when cells.end_age < 999 then {{ whole_sum('by_age.years') }} / count(*)
        when bool_or(by_age.has_standard) or max(by_age.years) = 0 then arg_min_null(by_age.years, by_age.age)
    end as cost
from {{ ref('age_cells') }} as cells
inner join by_age on cells.age <= by_age.age and cells.end_age > by_age.age
group by cells.banding, cells.age, cells.end_age
