-- Deaths that contradict themselves, each other or their cohort's follow-up.
{%- set plan = plan() %}
{%- set late = 'To count such people as alive at its end, set the var late_deaths to survivors' %}

with deaths as (
    select * from {{ ref('stg_deaths') }}
    where cohort is not null
),

repeated_ids as (
    select
        cohort as id_cohort,
        death_id as id
    from deaths
    group by cohort, death_id
    having count(*) > 1
),

repeated_links as (
    select
        cohort as id_cohort,
        census_id as id
    from deaths
    group by cohort, census_id
    having count(*) > 1
),

-- The deaths that were read, less those that are left.
late as (
    select
        min(file) as file,
        sum(records) as records,
        cast(sum(people) as bigint) as people
    from (
        select
            file,
            records,
            people
        from {{ ref('source_values') }}
        where input = 'deaths' and column_id = 'cohort'
        union all
        select
            null as file,
            -count(*) as records,
            -coalesce(sum(n), 0) as people
        from {{ ref('stg_deaths') }}
    ) as counted
)

select
    'error' as severity,
    file,
    file_row,
    'death_id' as column_name,
    concat_ws(', ', cohort, death_id) as value,
    'is a duplicate id within its cohort' as problem
from deaths
inner join repeated_ids on deaths.cohort = repeated_ids.id_cohort and deaths.death_id = repeated_ids.id

union all

select
    'error' as severity,
    file,
    file_row,
    'death_id' as column_name,
    '' as value,
    'must not be blank' as problem
from deaths
where death_id is null

union all

select
    'error' as severity,
    file,
    file_row,
    'census_id' as column_name,
    concat_ws(', ', cohort, census_id) as value,
    'links more than one death to the same census record' as problem
from deaths
inner join repeated_links on deaths.cohort = repeated_links.id_cohort and deaths.census_id = repeated_links.id

union all

select
    'error' as severity,
    file,
    file_row,
    'linked' as column_name,
    census_id as value,
    'is no, but the row has a census_id' as problem
from deaths
where not linked and census_id is not null

union all

select
    'error' as severity,
    file,
    file_row,
    'highly_probable_link' as column_name,
    'yes' as value,
    'is yes for a death that is not linked' as problem
from deaths
where highly_probable_link and not linked

union all

select
    'error' as severity,
    file,
    file_row,
    'cause' as column_name,
    cause_text as value,
    cause_problem as problem
from deaths
where cause is null

union all

select
    'error' as severity,
    file,
    file_row,
    'years_to_death' as column_name,
    cast(years_to_death as string) as value,
    'is outside follow-up, which the cohorts input sets. {{ late }}' as problem
from deaths
where years_to_death > follow_up_years and date_of_death is null

union all

select
    'error' as severity,
    file,
    file_row,
    'date_of_death' as column_name,
    cast(date_of_death as string) as value,
    'is outside follow-up, which runs for follow_up_years from the census_date in the cohorts input'
    || case when years_by_date < 0 then '' else '. {{ late }}' end as problem
from deaths
where date_of_death is not null and (years_by_date < 0 or years_to_death > follow_up_years)

union all

select
    'error' as severity,
    file,
    file_row,
    'date_of_death' as column_name,
    cast(date_of_death as string) as value,
    'needs a census_date for its cohort in the cohorts input' as problem
from deaths
where date_of_death is not null and years_to_death is null and {{ not input_plan(plan, 'cohorts').broken }}

union all

select
    'error' as severity,
    file,
    file_row,
    'years_to_death' as column_name,
    years_to_death || ' against ' || cast(date_of_death as string) as value,
    'is more than a year from the time that date_of_death gives' as problem
from deaths
where abs(years_to_death - years_by_date) > 1

union all

select
    'warning' as severity,
    file,
    null as file_row,
    null as column_name,
    null as value,
    'has ' || people || ' deaths after the follow-up, which are set aside, so those people count as survivors' as problem
from late
where records > 0
