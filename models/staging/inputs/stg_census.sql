-- The people of the census. One row for each row of the input. Their categories are stored as two numbers, core and
-- detail, which int_staging__census_cores and int_staging__census_details explain. These are unit records.
--
-- age_fraction is how far through their year of age a person is on census night. It is a half, unless a date of birth
-- is given.
{%- set plan = plan() %}
{%- set dates = census_dates(plan) %}
{%- set columns = staged_input(source('census_mortality', 'census')).columns | selectattr('kind', 'eq', 'date') | list %}

-- depends_on: {{ ref('int_staging__values') }}
-- depends_on: {{ ref('stg_cohorts') }}
{%- if dates %}
with people as (
    {{ typed_rows('census', columns, 'select * from ' ~ ref('int_staging__census_scan'), ['census_id', 'core', 'detail']) }}
),

cohorts as (
    select
        cohort,
        min(census_date) as census_date
    from {{ ref('stg_cohorts') }}
    group by cohort
),

dated as (
    select
        people.*,
        cores.cohort,
        cores.age,
        {{ completed_years('people.date_of_birth', 'cohorts.census_date') }} as age_by_date,
        {{ days_between('people.date_of_birth', 'cohorts.census_date') }} / 365.25e0 as exact_age,
        {{ days_between('cohorts.census_date', 'people.date_of_exit') }} / 365.25e0 as years_to_exit
    from people
    inner join {{ ref('int_staging__census_cores') }} as cores on people.core = cores.core
    left join cohorts on cores.cohort = cohorts.cohort
)

select
    dated.cohort,
    dated.census_id,
    details.n,
    case when age is null and age_by_date between 0 and 125 then {{ core_at_age('core', 'age_by_date') }} else core end as core,
    dated.detail,
    case
        when coalesce(age, age_by_date) = age_by_date then {{ within_year('exact_age - age_by_date', '0') }}
        else 0.5e0
    end as age_fraction,
    dated.years_to_exit,
    case when coalesce(age, age_by_date) = age_by_date then date_of_birth end as date_of_birth
from dated
inner join {{ ref('int_staging__census_details') }} as details on dated.detail = details.detail
{%- else %}
select
    cores.cohort,
    people.census_id,
    details.n,
    people.core,
    people.detail,
    0.5e0 as age_fraction,
    cast(null as double) as years_to_exit,
    cast(null as date) as date_of_birth
from {{ ref('int_staging__census_scan') }} as people
inner join {{ ref('int_staging__census_cores') }} as cores on people.core = cores.core
inner join {{ ref('int_staging__census_details') }} as details on people.detail = details.detail
{%- endif %}
