-- A cohort's person-years are all the time for which its people could be followed, less what its weighted deaths lost.
-- Under a weight, that time is of the people whom the census missed too.
with open_time as (
    select
        cohort,
        sum(survivors_years) as years,
        coalesce(sum(years_open / coverage.coverage - years_open), 0) as missed_years
    from {{ ref('int_weights__census_by_core') }}
    left join {{ ref('int_staging__coverage') }} as coverage using (cohort, sex, age, ethnicity)
    where is_followed
    group by cohort
),

of_the_dead as (
    select
        cohort,
        weighting,
        sum(unweighted_deaths * years_open - deaths * (years_open - years_followed)) as years
    from {{ ref('death_cells') }}
    where is_followed
    group by all
),

expected as (
    select
        cohort,
        weighting,
        open_time.years + if(weighting = 'unweighted', 0, open_time.missed_years) + coalesce(of_the_dead.years, 0) as person_years
    from {{ ref('cohort_weightings') }} as weightings
    inner join open_time using (cohort)
    left join of_the_dead using (cohort, weighting)
    cross join {{ ref('settings') }} as settings
    where
        weightings.design = 'census' and weightings.note is null
        and (settings.person_time = 'by_level' or weighting = 'unweighted')
),

rates as (
    select * from ({{ rates_with_sums() }})
    where variable = 'all' and sex = 'all' and age_range = 'all' and cause = 'all'
)

select expected.*
from expected
left join rates using (cohort, weighting)
where {{ differs('rates.person_years - rates.overdrawn_years', 'expected.person_years', '1e-5') }}
