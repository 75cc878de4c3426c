-- The registered deaths and person-years of the life tables and smoothed rates, rounded. One row for each source,
-- period, population group, region, sex and age band.
--
-- A suppressed band has a stand-in that is made from released counts alone: a typical rate for its age, scaled to the
-- table's other bands.
with alone as (
    select
        cells.* replace ({{ rounded_years('years_key', 3) }} as person_years),
        own.shown,
        own.hidden,
        own.place is not null as is_named,
        coalesce(whole.is_shown, false) as has_total
    from {{ ref('int_release__cell_rows') }} as cells
    cross join {{ ref('int_release__settings') }} as rules
    left join {{ ref('int_release__row_bases') }} as own
        on {{ place("'cell'", 'source', 'period', 'population_group', 'region', 'sex', 'age') }} = own.place
    left join {{ ref('int_release__row_bases') }} as whole
        on {{ place("'population'", 'source', 'period', 'population_group', 'region', 'sex') }} = whole.place
    where exists (select 1 from {{ ref('int_release__rounding_draws') }})
),

-- Where a band is shown for each sex, that of both is their sum, which tells nothing more.
rounded as (
    select
        * replace (
            if(is_sum_of_two and count(shown) over same_band = 3, sum(shown) over same_band - shown, shown) as shown,
            if(is_sum_of_two and count(shown) over same_band = 3, sum(person_years) over same_band - person_years, person_years)
                as person_years
        )
    from alone
    window same_band as (partition by source, period, population_group, region, age)
),

filled as (
    select
        rounded.*,
        case
            when deaths is not null
                then coalesce(shown, {{ stand_in('shown', 'person_years * ' ~ usual_rate('age', 'end_age'), 'same_table') }}, 0)
        end as new_deaths
    from rounded
    cross join {{ ref('int_release__settings') }} as rules
    window same_table as (partition by source, period, population_group, region, sex)
)

select
    *,
    has_total and {{ is_mostly_shown('new_deaths', 'same_table') }} as is_mostly_shown,
    is_mostly_shown and bool_or(shown is null and person_years > 0) over same_table as has_stand_ins,
    bool_or(shown is not null) over (same_table order by age desc) as has_shown_band_ahead
from filled
window same_table as (partition by source, period, population_group, region, sex)
