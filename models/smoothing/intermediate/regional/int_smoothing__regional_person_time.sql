-- The person-years of the regional model. One row for each cohort, region, sex, age group, ethnic group, income group
-- and reason for being left out.
select
    lived.cohort, profiles.region, lived.sex, ages.first_age as age, profiles.ethnicity, profiles.income, profiles.left_out,
    ages.last_age,
    ages.first_age || case when ages.last_age < 999 then '-' || ages.last_age else '+' end as age_group,
    (ages.first_age + least(ages.last_age, 104) + 1) / 2 as middle_age,
    profiles.ethnicity_order, profiles.income_order,
    {{ floored_years('sum(lived.person_years)', 'sum(lived.years_of_dead)') }} as person_years
from {{ ref('person_time') }} as lived
inner join {{ ref('settings') }} as settings on lived.weighting = settings.weighting
inner join {{ ref('int_smoothing__regional_profiles') }} as profiles
    on lived.cohort = profiles.cohort and lived.profile = profiles.profile
inner join {{ ref('int_smoothing__regional_ages') }} as ages on lived.age = ages.age
group by all
having sum(lived.unweighted_years) > 0
