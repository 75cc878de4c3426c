-- The people of the follow-up file who contradict themselves or each other, and notes on its cohorts. One row for each
-- fault of a person or a cohort.
--
-- A person is listed only under their first fault.
{%- set plan = plan() %}
{%- set has_ids = has_column(plan, 'follow_up', 'person_id') %}

with cohorts as (
    select
        own_cohort as cohort,
        min(file) as file,
        count(survey_weight) > 0 as has_weights,
        count(survey_stratum) > 0 as has_strata,
        count(survey_cluster) > 0 as has_clusters,
        count(year_of_entry) > 0 as has_entries,
        count(year_of_birth) > 20 and count(date_of_birth) = 0 and bool_and(year_of_birth = floor(year_of_birth))
            as has_years_of_birth,
        sum(n) as people,
        sum(case when has_died then n else 0 end) as deaths,
        min(entry_age) as youngest,
        max(entry_age) as oldest,
        max(years) as longest
    from {{ ref('int_staging__followed_people') }}
    group by own_cohort
),

judged as (
    select
        people.file,
        people.row_key,
        case
            when year_of_birth > year_of_entry
                then 'date_of_birth|is after date_of_entry|' || {{ given_date('birth') }}
            when year_of_exit < year_of_entry
                then 'date_of_exit|is before date_of_entry|' || {{ given_date('exit') }}
            when year_of_death < year_of_entry
                then 'date_of_death|is before date_of_entry|' || {{ given_date('death') }}
            when year_of_dying > coalesce(year_of_exit + 1e-6, year_of_entry + years_followed + 1)
                then
                    'date_of_death|is after the exit. To count them as alive then, blank it or set died to no|'
                    || {{ given_date('death') }}
            when not died and year_of_death <= year_of_end
                then 'date_of_death|is within the follow-up of someone who did not die|' || {{ given_date('death') }}
            when year_of_entry is null and cohorts.has_entries then 'date_of_entry|is blank, or no date|'
            when exact_age is null then 'age|needs a value, or else date_of_birth does|'
            when years is null then 'years_followed|needs a value, or else date_of_exit does|'
            when exact_age + years > 126 then 'age|is over 125 by the end of the follow-up|' || floor(exact_age + years)
            when abs(exact_age - age - 0.5) > 1.5 then 'age|is more than a year from what date_of_birth gives|' || age
            when abs(year_of_exit - year_of_entry - years_followed) > 1 and abs(years - years_followed) > 1
                then 'years_followed|is more than a year from what the dates give|' || years_followed
            when survey_weight <= 0
                then 'survey_weight|must be above 0. Leave out those who have no weight|' || survey_weight
            when survey_weight is null and cohorts.has_weights then 'survey_weight|is needed by all of a cohort, or by none|'
            when survey_stratum is null and cohorts.has_strata then 'survey_stratum|must not be blank|'
            when survey_cluster is null and cohorts.has_clusters then 'survey_cluster|must not be blank|'
            when person_id is null and {{ has_ids }} then 'person_id|must not be blank|'
        end as fault
    from {{ ref('int_staging__followed_people') }} as people
    left join cohorts on people.own_cohort = cohorts.cohort
),

repeated_ids as (
    select
        own_cohort,
        person_id
    from {{ ref('int_staging__followed_people') }}
    where person_id is not null
    group by own_cohort, person_id
    having count(*) > 1
),

with_causes as (
    select
        people.file,
        people.row_key,
        people.has_died,
        causes.*
    from {{ ref('int_staging__followed_people') }} as people
    inner join {{ ref('int_staging__given_causes') }} as causes
        on
            causes.input = 'follow_up' and people.cause = causes.cause_text
            and coalesce(people.icd_version, '') = causes.icd_version
),

-- With periods, they name the cohorts of people who have a date of entry.
named as (
    select
        cohorts.file,
        coalesce(periods.period, cohorts.cohort) as cohort,
        cohorts.has_weights
    from cohorts
    left join {{ ref('int_staging__periods') }} as periods on cohorts.has_entries
),

linked as (
    select cohort from {{ ref('int_staging__census_cores') }}
    union
    select cohort from {{ ref('stg_deaths') }}
),

designs as (
    select
        cohorts.file,
        cohorts.cohort
    from cohorts
    inner join {{ ref('int_staging__survey_clusters') }} as clusters on cohorts.cohort = clusters.cohort
    where clusters.degrees_of_freedom < 1
)

select
    'error' as severity,
    file,
    row_key,
    split_part(fault, '|', 1) as column_name,
    split_part(fault, '|', 3) as value,
    split_part(fault, '|', 2) as problem
from judged
where fault is not null

union all

select
    'error' as severity,
    file,
    row_key,
    'person_id' as column_name,
    people.person_id as value,
    'is a duplicate id within its cohort' as problem
from {{ ref('int_staging__followed_people') }} as people
inner join repeated_ids on people.own_cohort = repeated_ids.own_cohort and people.person_id = repeated_ids.person_id

union all

select
    'error' as severity,
    file,
    row_key,
    'cause' as column_name,
    cause_text as value,
    cause_problem as problem
from with_causes
where has_died and cause is null

union all

select
    'warning' as severity,
    file,
    row_key,
    'cause' as column_name,
    cause_text as value,
    'is given for someone who did not die, so it is not used' as problem
from with_causes
where not has_died

union all

select
    'error' as severity,
    file,
    null as row_key,
    'cohort' as column_name,
    cast(cohort as string) as value,
    'is a cohort of the linked census too. A cohort has one design, so give this one another year' as problem
from named
where cohort in (select linked.cohort from linked)

union all

select
    'error' as severity,
    file,
    null as row_key,
    'survey_weight' as column_name,
    cast(cohort as string) as value,
    'is needed by all who share a period, or by none' as problem
from named
where
    not has_weights and cohort in (
        select other.cohort from named as other
        where other.has_weights
    )

union all

select distinct
    'error' as severity,
    file,
    null as row_key,
    'survey_stratum' as column_name,
    'cohort ' || cohort as value,
    'has no stratum with two clusters or more, so the survey has no variance' as problem
from designs

union all

select
    'warning' as severity,
    file,
    null as row_key,
    'date_of_birth' as column_name,
    'cohort ' || cohort as value,
    'has only whole years, which are read as 1 January. Add 0.5 to a year of birth' as problem
from cohorts
where has_years_of_birth

union all

select
    'note' as severity,
    file,
    null as row_key,
    null as column_name,
    null as value,
    'cohort ' || cohort || ' has people: ' || people || ', deaths: ' || deaths || ', ages at entry: ' || youngest || ' to '
    || oldest || ', years followed: up to ' || round(longest, 1) as problem
from cohorts
where youngest + longest is not null
