-- The people of each compared level, which decide whether it may be named. One row for each cohort, level, sex and pair
-- of first and last ages at which people were due to be followed.
with people as (
    select
        cohort,
        profile,
        sex,
        first_age,
        last_age,
        sum(people) as people
    from {{ ref('people_cells') }}
    group by all
)

select
    levels.design,
    people.cohort,
    levels.level_number,
    unnest([people.sex, 'all']) as sex,
    people.first_age,
    people.last_age,
    sum(people.people) as people
from people
inner join {{ ref('profile_levels') }} as levels on people.profile = levels.profile and levels.is_compared
group by levels.design, people.cohort, levels.level_number, people.sex, people.first_age, people.last_age
