-- The time that each person of the follow-up file spends in each cohort, in years from their entry. One row for each
-- person, or under the var periods for each person and period. These are unit records.
{%- set has_periods = plan().settings.get('periods') is not none %}

with periods as (
    select
        period,
        first_year,
        last_year + 1 as end_year,
        {{ year_of('make_date(first_year, 1, 1)') }} as first_day,
        {{ year_of('make_date(last_year + 1, 1, 1)') }} as end_day
    from {{ ref('int_staging__periods') }}
    union all
    select
        null as period,
        null as first_year,
        null as end_year,
        null as first_day,
        null as end_day
),

placed as (
    select
        people.*,
        periods.period,
        case when people.date_of_entry is null then periods.first_year else periods.first_day end as opens,
        case when people.date_of_entry is null then periods.end_year else periods.end_day end as closes
    from {{ ref('int_staging__followed_people') }} as people
    inner join periods on (periods.period is not null) = (people.year_of_entry is not null and {{ has_periods }})
)

select
    *,
    coalesce(period, own_cohort) as named_cohort,
    exact_age - entry_age as age_fraction,
    has_died and coalesce(year_of_end < closes, true) as dies_here,
    least(greatest(0e0, opens - year_of_entry), years) as followed_from,
    least(years, closes - year_of_entry) as followed_to
from placed
where period is null or (year_of_entry < closes and (year_of_end > opens or (has_died and year_of_end = opens)))
