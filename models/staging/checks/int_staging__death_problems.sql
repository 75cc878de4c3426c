-- Checks that deaths don't contradict themselves, each other or their cohort's follow-up. One row for each problem
-- found.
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
        from {{ ref('int_staging__values') }}
        where input = 'deaths' and column_id = 'cohort'
        union all
        select
            null as file,
            -count(*) as records,
            -coalesce(sum(n), 0) as people
        from {{ ref('stg_deaths') }}
    ) as counted
)

{{ select_error('death_id', 'is a duplicate id within its cohort', value="concat_ws(', ', cohort, death_id)") }}
from deaths
inner join repeated_ids on deaths.cohort = repeated_ids.id_cohort and deaths.death_id = repeated_ids.id

union all

{{ select_error('death_id', 'must not be blank', value="''") }}
from deaths
where death_id is null

union all

{{ select_error(
    'census_id', 'links more than one death to the same census record', value="concat_ws(', ', cohort, census_id)"
) }}
from deaths
inner join repeated_links on deaths.cohort = repeated_links.id_cohort and deaths.census_id = repeated_links.id

union all

{{ select_error('linked', 'is no, but the row has a census_id', value='census_id') }}
from deaths
where not linked and census_id is not null

union all

{{ select_error('highly_probable_link', 'is yes for a death that is not linked', value="'yes'") }}
from deaths
where highly_probable_link and not linked

union all

{{ select_error('cause', '{cause_problem}', value='cause_text') }}
from deaths
where cause is null

union all

{{ select_error('years_to_death', 'is outside follow-up, which the cohorts input sets. ' ~ late, value='years_to_death') }}
from deaths
where years_to_death > follow_up_years and date_of_death is null

union all

{{ select_error(
    'date_of_death',
    'is outside follow-up, which runs for follow_up_years from the census_date in the cohorts input'
    ~ "{if(years_by_date < 0, '', '. " ~ late ~ "')}",
    value='date_of_death'
) }}
from deaths
where date_of_death is not null and (years_by_date < 0 or years_to_death > follow_up_years)

union all

{{ select_error('date_of_death', 'needs a census_date for its cohort in the cohorts input', value='date_of_death') }}
from deaths
where date_of_death is not null and years_to_death is null and {{ not input_plan(plan, 'cohorts').broken }}

union all

{{ select_error(
    'years_to_death', 'is more than a year from the time that date_of_death gives',
    value="years_to_death || ' against ' || cast(date_of_death as string)"
) }}
from deaths
where abs(years_to_death - years_by_date) > 1

union all

{{ select_warning(
    none, 'has {people} deaths after the follow-up, which are set aside, so those people count as survivors', row=none
) }}
from late
where records > 0
