-- Checks that the rows of mortality_counts agree with each other, and that their causes are known. One row for each
-- problem found.
with counts as (
    select * from {{ ref('stg_mortality_counts') }}
),

compared as (
    select
        *,
        min(person_years) over (partition by table_name, age_label) as fewest_years,
        sum(case when age is not null then deaths end) over (partition by table_name) as deaths_of_known_age,
        bool_and(coalesce(age_label = 'all', false)) over (partition by table_name) as has_only_totals,
        bool_and(age_label is not null) over (partition by table_name) as has_sound_ages,
        count(*) over (partition by table_name, age_label, cause, icd_version) as copies
    from counts
),

codes as (
    select
        counts.file,
        counts.file_row,
        counts.table_name,
        counts.age_label,
        counts.cause,
        upper(replace(split_part(counts.cause, ' ', 1), '.', '')) as code
    from counts
    where {{ matches('counts.cause', '^[A-Za-z]?[0-9]{2}') }}
),

nested as (
    select distinct
        parts.file,
        parts.file_row,
        parts.cause || ' within ' || wholes.cause as codes
    from codes as parts
    inner join codes as wholes
        on
            parts.table_name = wholes.table_name and parts.age_label = wholes.age_label
            and substr(parts.code, 1, 3) = substr(wholes.code, 1, 3)
    where length(parts.code) > length(wholes.code) and substr(parts.code, 1, length(wholes.code)) = wholes.code
),

unknown_causes as (
    select
        counts.file,
        counts.file_row,
        causes.*
    from counts
    inner join {{ ref('int_staging__given_causes') }} as causes
        on
            causes.input = 'mortality_counts' and counts.cause = causes.cause_text
            and coalesce(counts.icd_version, '') = causes.icd_version
    where causes.cause is null
)

{{ select_error('person_years', 'is 0 where there are deaths, in the table {table_name}', value="'age ' || age_label") }}
from compared
where deaths > 0 and person_years = 0 and age < {{ oldest_ages() }}

union all

{{ select_error(
    'person_years', 'differs between the causes of one cell. Each row repeats the person-years of the whole cell',
    value="table_name || ', age ' || age_label"
) }}
from compared
where person_years > fewest_years * (1 + 1e-9) and age is not null

union all

{{ select_error('age', 'is a duplicate in the table {table_name}', value='age_label') }}
from compared
where age_label = 'unknown' and copies > 1

union all

{{ select_error('age', 'has no deaths of a known age to be shared among, in the table {table_name}', value='age_label') }}
from compared
where
    (age_label = 'unknown' and deaths > 0 and coalesce(deaths_of_known_age, 0) = 0 and has_sound_ages)
    or has_only_totals

union all

{{ select_error('cause', '{cause_problem}', value='cause_text') }}
from unknown_causes

union all

{{ select_error(
    'cause', 'is within another code of the same cell, so it would count twice. Keep one or the other', value='codes'
) }}
from nested
