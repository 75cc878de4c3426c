-- The ages that each cohort covers: from first_age, and under end_age, which is 999 if counts end with an open band.
-- Where it has only one sex, so has its row for all.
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
    max(age) + 1 as end_age,
    case when count(distinct of_people.sex) = 1 then min(of_people.sex) end as only_sex
from of_people
cross join (values (true), (false)) as sexes (is_own)
group by all

union all

select
    banding as cohort,
    'counts' as design,
    sexes.sex,
    min(age) as first_age,
    max(end_age) as end_age,
    if(sexes.sex = 'all', periods.only_sex, sexes.sex) as only_sex
from {{ ref('age_cells') }}
inner join (
    select
        period as banding,
        case when count(distinct own_sex) = 1 then nullif(min(own_sex), 'all') end as only_sex
    from {{ ref('count_profiles') }}
    group by period
) as periods using (banding)
cross join (values ('female'), ('male'), ('all')) as sexes (sex)
group by all
