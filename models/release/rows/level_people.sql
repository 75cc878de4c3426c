-- The people of each compared level, by the first and last ages at which they were due to be followed.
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
