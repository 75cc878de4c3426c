-- Every problem with the inputs, with a count of its rows and the first few of them.
{%- set examples = 5 %}

with found as (
    {%- for check in ['value', 'death', 'cohort', 'lookup', 'rule', 'analysis', 'life_table', 'annual', 'registration'] %}
    {{ 'union all' if not loop.first }}
    select * from {{ ref(check ~ '_problems') }}
    {%- endfor %}
),

ranked as (
    select
        *,
        nullif(concat_ws(' ', 'row ' || file_row, '"' || substr(value, 1, 120) || '"'), '') as example,
        row_number() over (partition by severity, file, column_name, problem order by file_row, value) as place
    from found
),

gathered as (
    select
        severity,
        file,
        column_name,
        problem,
        count(*) as row_count,
        nullif(concat_ws(
            ', '
            {%- for place in range(1, examples + 1) %},
            max(case when place = {{ place }} then example end)
            {%- endfor %}
        ), '') as examples
    from ranked
    group by severity, file, column_name, problem
)

select
    *,
    file
    || coalesce(case when file = 'settings' then ', var ' else ', column ' end || column_name, '')
    || ': ' || problem
    || coalesce(
        ' (' || case when row_count > 1 then row_count || ' rows: ' else '' end || examples
        || case when row_count > {{ examples }} then ', ...' else '' end || ')',
        ''
    ) as message
from gathered
