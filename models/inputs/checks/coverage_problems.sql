-- Rows of census_coverage that apply to no one or to the same people, and people who have no row.
with given as (
    select * from {{ ref('stg_census_coverage') }}
),

applied as (
    select
        *,
        count(*) over (partition by cohort, sex, age, ethnicity) as copies,
        concat_ws(', ', cohort, sex, 'age ' || age, nullif(ethnicity, 'missing')) as people
    from {{ ref('core_coverage') }}
)

select
    'error' as severity,
    file,
    file_row,
    'coverage' as column_name,
    min(people) as value,
    'applies to people whom another row names as closely' as problem
from applied
where copies > 1
group by file, file_row

union all

select
    'error' as severity,
    file,
    file_row,
    if(cohort in (select applied.cohort from applied), 'ethnicity', 'cohort') as column_name,
    if(cohort in (select applied.cohort from applied), ethnicity, cast(cohort as string)) as value,
    'is not in the census' as problem
from given
where
    cohort not in (select applied.cohort from applied)
    or (ethnicity <> 'all' and lower(ethnicity) not in (select lower(applied.ethnicity) from applied))

union all

select
    'warning' as severity,
    (select min(given.file) from given) as file,
    cast(null as bigint) as file_row,
    'coverage' as column_name,
    people as value,
    'has no row for some people of the census, who are taken to be fully counted' as problem
from applied
where coverage is null
