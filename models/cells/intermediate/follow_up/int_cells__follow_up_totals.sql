-- The deaths and person-years of the follow-up file, summed straight from its people, against which the rates are
-- tested. One row for each cohort.
-- depends_on: {{ ref('build_info') }}
with episodes as (
    select
        *,
        n * (followed_to - followed_from) as person_years,
        n * cast(dies_here as int) as deaths,
        coalesce(year_of_entry, own_cohort + 0.5e0) + (followed_from + followed_to) / 2 as middle
    from {{ ref('int_cells__follow_up_episodes') }}
),

whole as (
    select sum(n * years) as years_in_file from {{ ref('int_staging__followed_people') }}
),

cohorts as (
    select
        named_cohort as cohort,
        cast(sum(deaths) as double) as deaths,
        sum(person_years) as person_years,
        sum(survey_weight * deaths) as weighted_deaths,
        sum(survey_weight * person_years) as weighted_years,
        -- A period is named by its middle year, which starts half a year before its middle.
        sum(person_years * middle) / nullif(sum(person_years), 0) - 0.5 as middle_year
    from episodes
    group by named_cohort
)

select
    cohorts.*,
    whole.years_in_file
from cohorts
cross join whole
