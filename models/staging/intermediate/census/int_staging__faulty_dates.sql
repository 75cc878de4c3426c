-- The dates in the census that don't fit their cohort's census_date. One row for each cohort, age, column and faulty
-- date.
{%- set plan = plan() %}
{%- set dates = census_dates(plan) %}

-- depends_on: {{ ref('int_staging__census_scan') }}
-- depends_on: {{ ref('int_staging__census_cores') }}
with cohorts as (
    select
        cohort,
        min(census_date) as census_date
    from {{ ref('stg_cohorts') }}
    group by cohort
),

texts as (
    select
        0 as cohort,
        0 as age,
        '' as column_id,
        '' as text
    where false
    {%- for column in dates %}
    union all
    select distinct
        cores.cohort,
        cores.age,
        '{{ column.id }}' as column_id,
        people.{{ column.id }} as text
    from {{ ref('int_staging__census_scan') }} as people
    inner join {{ ref('int_staging__census_cores') }} as cores on people.core = cores.core
    {%- endfor %}
),

dated as (
    select
        texts.*,
        cohorts.census_date,
        cast(parsed.label as date) as given_date,
        {{ completed_years('cast(parsed.label as date)', 'cohorts.census_date') }} as age_by_date,
        texts.column_id = 'date_of_birth' as is_birth
    from texts
    inner join cohorts on texts.cohort = cohorts.cohort
    inner join {{ ref('int_staging__values') }} as parsed
        on parsed.input = 'census' and texts.column_id = parsed.column_id and texts.text = parsed.text and parsed.problem is null
),

judged as (
    select
        *,
        case
            when given_date is null then case when is_birth and age is null then 'must not be blank where there is no age' end
            when census_date is null then 'needs a census_date for its cohort in the cohorts input'
            when not is_birth then case when given_date < census_date then 'is before the census_date of its cohort' end
            when age_by_date <> age then 'disagrees with the age beside it, which is used instead'
            when given_date > census_date then 'is after the census_date of its cohort'
            when age_by_date > 125 then 'gives an age of over 125'
        end as problem
    from dated
)

select
    case when is_birth and age is not null then 'warning' else 'error' end as severity,
    cohort,
    age,
    column_id,
    text,
    problem
from judged
where problem is not null
