-- The ages at which each variable is known, from first_age and under end_age. One row for each cohort, design, sex and
-- variable.
--
-- A census asks some questions only at some ages, so for people these are the ages at which anyone's level is known. A
-- variable that no one answers, and every variable of the counts, has the cohort's ages. end_age is 999 where counts
-- end with an open band. only_sex is set where only one sex is covered.
with by_age as (
    select
        lived.cohort,
        levels.design,
        lived.sex,
        levels.variable,
        min(lived.age) as first_age,
        max(lived.age) + 1 as end_age
    from {{ ref('person_time') }} as lived
    inner join {{ ref('profile_levels') }} as levels on lived.profile = levels.profile
    where lived.weighting = 'unweighted' and lived.person_years > 0 and levels.is_compared and levels.level <> 'missing'
    group by all
),

of_people as (
    select
        cohort,
        design,
        if(sexes.is_own, by_age.sex, 'all') as sex,
        variable,
        min(first_age) as first_age,
        max(end_age) as end_age,
        case when count(distinct by_age.sex) = 1 then min(by_age.sex) end as only_sex
    from by_age
    cross join (values (true), (false)) as sexes (is_own)
    group by all
),

cohorts as (
    select * exclude (variable) from of_people
    where variable = 'all'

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
        from {{ ref('int_cells__summed_profiles') }}
        group by period
    ) as periods using (banding)
    cross join (values ('female'), ('male'), ('all')) as sexes (sex)
    group by all
),

variables as (
    select distinct
        design,
        variable
    from {{ ref('profile_levels') }}
    where is_compared
)

select
    cohort,
    design,
    sex,
    variable,
    coalesce(own.first_age, cohorts.first_age) as first_age,
    coalesce(own.end_age, cohorts.end_age) as end_age,
    coalesce(own.only_sex, cohorts.only_sex) as only_sex
from cohorts
inner join variables using (design)
left join of_people as own using (cohort, design, sex, variable)
