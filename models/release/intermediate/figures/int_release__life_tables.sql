-- The life tables of the registered deaths, from rounded counts. One row for each period, population group, region, sex
-- and age band of the input.
--
-- The life expectancy is the exact one, where it may be released. open_factor is its correction in an early open band.
{%- set table = 'period, population_group, region, sex' %}

with alone as (
    select
        cells.* replace ({{ rounded_years('years_key', 3) }} as person_years),
        own.shown,
        own.place is not null as is_named
    from {{ ref('int_release__cell_rows') }} as cells
    cross join {{ ref('int_release__settings') }} as rules
    left join {{ ref('int_release__row_bases') }} as own on {{ place("'cell'", 'source', table, 'age') }} = own.place
    where source = 'counts' and exists (select 1 from {{ ref('int_release__rounding_draws') }})
),

-- Where a band is shown for each sex, that of both is their sum, which tells nothing more.
cells as (
    select
        * replace (coalesce(ax, if(age = 0 and width = 1, (select a0 from {{ ref('settings') }}), width / 2)) as ax),
        if(
            is_sum_of_two and count(shown) over same_band = 3,
            (sum(shown) over same_band - shown) / nullif(sum(person_years) over same_band - person_years, 0),
            shown / nullif(person_years, 0)
        ) as mx,
        bool_or(shown is not null and end_age >= {{ age_that_few_reach() }}) over (partition by {{ table }})
        and {{ has_expectancy('shown', 'partition by ' ~ table) }} as has_expectancy
    from alone
    window same_band as (partition by period, population_group, region, age)
)

select
    tables.*,
    case when has_expectancy then exact.ex end as ex,
    exact.ex_low,
    exact.ex_high,
    case when tables.width is null and has_expectancy then round(exact.ex * exact.mx, 2) end as open_factor,
    sentences(
        survivors_note,
        if(has_expectancy, safe_part(exact.note), {{ too_few('a life expectancy') }})
    ) as note
from {{ life_table_columns('cells', table) }} as tables
left join {{ ref('life_tables') }} as exact using (source, {{ table }}, age)
