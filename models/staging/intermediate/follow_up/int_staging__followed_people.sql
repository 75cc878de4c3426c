-- The people of the follow-up file, with their exact age at entry and the years until they left or died. One row for
-- each row of the input. These are unit records.
--
-- Someone with no date of birth enters half-way through their year of age.
with first_entry as (
    select cast(min(coalesce(year(date_of_entry), floor(year_of_entry))) as int) as cohort
    from {{ ref('stg_follow_up') }}
),

-- A date of death beside died = no is after the follow-up.
people as (
    select
        *,
        case when coalesce(died, true) then year_of_death end as year_of_dying,
        coalesce(case when coalesce(died, true) then date_of_death end, date_of_exit) as last_day
    from {{ ref('stg_follow_up') }}
),

timed as (
    select
        people.*,
        coalesce(people.cohort, first_entry.cohort) as own_cohort,
        coalesce(people.died, people.year_of_death is not null) as has_died,
        coalesce(people.year_of_dying, people.year_of_exit, people.year_of_entry + people.years_followed) as year_of_end,
        coalesce(
            coalesce(people.year_of_dying, people.year_of_exit) - people.year_of_entry, people.years_followed
        ) as plain_years,
        coalesce(
            {{ within_year('year_of_entry - year_of_birth', completed_years('date_of_birth', 'date_of_entry')) }},
            people.age + 0.5e0
        ) as exact_age,
        {{ completed_years('date_of_birth', 'last_day') }} as age_at_end
    from people
    cross join first_entry
)

select
    *,
    cast(floor(exact_age + 1e-11) as int) as entry_age,
    case
        when has_died and age_at_end is not null
            then greatest({{ within_year('exact_age + plain_years', 'age_at_end') }} - exact_age, 0)
        else plain_years
    end as years
from timed
