-- Every error, warning and note about the inputs, with a count of its rows and the first five of them.
with found as (
    select * from {{ ref('value_problems') }}
    union all
    select * from {{ ref('recode_problems') }}
    union all
    select * from {{ ref('code_problems') }}
    union all
    select * from {{ ref('scale_problems') }}
    union all
    select * from {{ ref('figure_problems') }}
    union all
    select * from {{ ref('death_problems') }}
    union all
    select * from {{ ref('link_problems') }}
    union all
    select * from {{ ref('cohort_problems') }}
    union all
    select * from {{ ref('key_problems') }}
    union all
    select * from {{ ref('lookup_problems') }}
    union all
    select * from {{ ref('cause_problems') }}
    union all
    select * from {{ ref('coverage_problems') }}
    union all
    select * from {{ ref('rule_problems') }}
    union all
    select * from {{ ref('follow_up_problems') }}
    union all
    select * from {{ ref('count_problems') }}
    union all
    select * from {{ ref('population_problems') }}
    union all
    select * from {{ ref('regression_problems') }}
    union all
    select * from {{ ref('level_problems') }}
    union all
    select * from {{ ref('age_problems') }}
    union all
    select * from {{ ref('life_table_problems') }}
    union all
    select * from {{ ref('annual_problems') }}
    union all
    select * from {{ ref('registration_problems') }}
    union all
    select * from {{ ref('report_problems') }}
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
