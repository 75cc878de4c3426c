-- The ages that each cohort covers: from first_age, and under end_age, which is 999 if counts end with an open band.
with of_people as (
    select
        lived.cohort,
        weightings.design,
        lived.sex,
        lived.age
    from {{ ref('person_time') }} as lived
    inner join {{ ref('cohort_weightings') }} as weightings using (cohort, weighting)
    where weighting = 'unweighted' and lived.person_years > 0
    group by all
)

select
    cohort,
    design,
    if(sexes.is_own, of_people.sex, 'all') as sex,
    min(age) as first_age,
    max(age) + 1 as end_age
from of_people
cross join (values (true), (false)) as sexes (is_own)
group by all

union all

select
    banding as cohort,
    'counts' as design,
    sexes.sex,
    min(age) as first_age,
    max(end_age) as end_age
from {{ ref('age_cells') }}
cross join (values ('female'), ('male'), ('all')) as sexes (sex)
where banding > 0
group by all
