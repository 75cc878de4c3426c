-- Warnings of results that few populations have, and that a misread code or unit would give. One row for each warning.
with totals as (
    select * from {{ ref('mortality_rates') }}
    where age_range = 'all' and cause = 'all' and variable = 'all'
),

followed as (
    select
        time.cohort,
        sum(time.person_years * {{ lowest_death_rate('time.age') }}) as fewest_deaths
    from {{ ref('person_time') }} as time
    inner join {{ ref('cohort_weightings') }} as cohorts using (cohort, weighting)
    where cohorts.design = 'follow_up' and weighting = 'unweighted' and time.tabulation = 1
    group by time.cohort
)

select distinct
    cohort,
    'A gradient runs backwards' as kind,
    'In ' || cohort || ', mortality falls from the best-off level of ' || variable || ' to the worst-off. Its scale may run '
    || 'the other way: see ' || case when variable like 'deprivation%' then 'the var most_deprived' else 'the levels input' end
        as message
from {{ ref('inequality_indices') }}
where (sex, age_range, cause, method) = ('all', 'all', 'all', 'poisson') and rii_high < 1

union all

select distinct
    cohort,
    'Females have higher mortality than males' as kind,
    'In ' || cohort || ', females have higher mortality than males. By default 1 is male and 2 is female: '
    || 'if your codes are the other way, see the var recode' as message
from totals as female
inner join totals as male using (cohort, weighting)
where
    female.sex = 'female' and male.sex = 'male' and female.standardised_rate_low > male.standardised_rate_high
    and female.standardised_rate > 1.1 * male.standardised_rate

union all

select
    cohort,
    'A follow-up file has far too few deaths for its person-time' as kind,
    'Cohort ' || cohort || ' has far too few deaths for its person-time. Its years_followed may be months, '
    || 'or some deaths may not be marked' as message
from followed
inner join totals using (cohort)
where totals.sex = 'all' and totals.weighting = 'unweighted' and fewest_deaths >= 20 and totals.deaths < 0.5 * fewest_deaths
