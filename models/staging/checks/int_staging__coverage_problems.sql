-- Checks that each row of census_coverage applies to someone, and that each person has exactly one row. One row for
-- each problem found.
with given as (
    select * from {{ ref('stg_census_coverage') }}
),

applied as (
    select
        *,
        count(*) over (partition by cohort, sex, age, ethnicity) as copies,
        concat_ws(', ', cohort, sex, 'age ' || age, nullif(ethnicity, 'missing')) as people
    from {{ ref('int_staging__coverage') }}
)

{{ select_error('coverage', 'applies to people whom another row names as closely', value='min(people)') }}
from applied
where copies > 1
group by file, file_row

union all

{{ select_error(
    "{if(cohort in (select applied.cohort from applied), 'ethnicity', 'cohort')}", 'is not in the census',
    value='if(cohort in (select applied.cohort from applied), ethnicity, cast(cohort as string))'
) }}
from given
where
    cohort not in (select applied.cohort from applied)
    or (ethnicity <> 'all' and lower(ethnicity) not in (select lower(applied.ethnicity) from applied))

union all

{{ select_warning(
    'coverage', 'has no row for some people of the census, who are taken to be fully counted',
    value='people', file='(select min(given.file) from given)', row=none
) }}
from applied
where coverage is null
