-- Every error, warning and note about the inputs, with a count of its rows and the first five examples. One row for
-- each file, column and problem.
with found as (
    select * from {{ ref('int_staging__value_problems') }}
    union all
    select * from {{ ref('int_staging__recode_problems') }}
    union all
    select * from {{ ref('int_staging__code_problems') }}
    union all
    select * from {{ ref('int_staging__scale_problems') }}
    union all
    select * from {{ ref('int_staging__figure_problems') }}
    union all
    select * from {{ ref('int_staging__death_problems') }}
    union all
    select * from {{ ref('int_staging__link_problems') }}
    union all
    select * from {{ ref('int_staging__cohort_problems') }}
    union all
    select * from {{ ref('int_staging__key_problems') }}
    union all
    select * from {{ ref('int_staging__lookup_problems') }}
    union all
    select * from {{ ref('int_staging__cause_problems') }}
    union all
    select * from {{ ref('int_staging__coverage_problems') }}
    union all
    select * from {{ ref('int_staging__rule_problems') }}
    union all
    select * from {{ ref('int_staging__follow_up_problems') }}
    union all
    select * from {{ ref('int_staging__count_problems') }}
    union all
    select * from {{ ref('int_staging__population_problems') }}
    union all
    select * from {{ ref('int_staging__regression_problems') }}
    union all
    select * from {{ ref('int_staging__level_problems') }}
    union all
    select * from {{ ref('int_staging__age_problems') }}
    union all
    select * from {{ ref('int_staging__life_table_problems') }}
    union all
    select * from {{ ref('int_staging__annual_problems') }}
    union all
    select * from {{ ref('int_staging__registration_problems') }}
    union all
    select * from {{ ref('int_staging__report_problems') }}
),

ranked as (
    select
        *,
        nullif(concat_ws(' ', 'row ' || file_row, '"' || substr(value, 1, 120) || '"'), '') as example,
        dense_rank() over (partition by severity, file, column_name, problem order by file_row, value) as example_number
    from found
),

gathered as (
    select
        severity,
        file,
        column_name,
        problem,
        count(*) as row_count,
        case when count(file_row) > 0 then ' rows: ' else ' in all: ' end as unit,
        nullif(concat_ws(
            ', ',
            max(case when example_number = 1 then example end),
            max(case when example_number = 2 then example end),
            max(case when example_number = 3 then example end),
            max(case when example_number = 4 then example end),
            max(case when example_number = 5 then example end)
        ), '') as examples
    from ranked
    group by severity, file, column_name, problem
)

select
    severity,
    file,
    column_name,
    problem,
    row_count,
    examples,
    file
    || coalesce(case when file like 'settings%' then ', var ' else ', column ' end || column_name, '')
    || ': ' || problem
    || coalesce(
        ' (' || case when row_count > 1 then row_count || unit else '' end || examples
        || case when row_count > 5 then ', ...' else '' end || ')',
        ''
    ) as message
from gathered
