-- How the inputs were read, and which main outputs they allow. One row for each input, column and value.
-- depends_on: {{ ref('build_info') }}
{%- set plan = plan() %}
{%- set has_derived_order = derives_income(plan) or has_column(plan, 'census', 'nzsei') %}

with listed (input, column_name, value, read_as, note) as (
    values
    {%- for name, input in plan.inputs.items() if input.sources and not input.sources[0].name.startswith('seeds/') %}
    ('{{ name }}', '(all)', '(all)', null, null),
    {%- for source in input.sources %}
    ('{{ name }}', '(file)', {{ sql_text(source.name) }}, null, null),
    {%- endfor %}
    {%- for column in input.columns if column.present and column.kind != 'kept' %}
    ('{{ name }}', {{ sql_text(column.name) }}, '(all)', null, null),
    {%- endfor %}
    {%- for column in input.unused %}
    ('{{ name }}', {{ sql_text(column) }}, '(all)', 'unused', null),
    {%- endfor %}
    {%- endfor %}
    {%- for table, lack in plan.outputs.items() %}
    ('(outputs)', '(all)', '{{ table }}', '{{ "no" if lack else "yes" }}', {{ sql_text(lack) }}),
    {%- endfor %}
    ('', '', '', '', '')
),

scales as (
    select * from {{ ref('int_staging__summary_scales') }}
),

ordered as (
    select count(*) > 0 or {{ has_derived_order }} as is_any from scales
    where is_compared and is_ordered
),

parsed as (
    select * from {{ ref('int_staging__values') }}
    union all
    select * from {{ ref('int_staging__lookup_values') }}
),

columns as (
    select
        input,
        column_name,
        sum(records) as records,
        sum(people) as people,
        case
            when min(kind) in ('age', 'ages') and count(distinct label) > 1
                then cast(min(number) as int) || ' to ' || arg_max(label, 1000 * number + coalesce(last_age, 999))
            when min(kind) = 'date' then min(label) || ' to ' || max(label)
            when min(number) = max(number) then format('{:.8g}', min(number))
            else format('{:.8g} to {:.8g}', min(number), max(number))
        end as span
    from parsed
    group by input, column_name
),

inputs as (
    select
        input,
        max(records) as records,
        max(people) filter (column_name = 'n') as people
    from columns
    group by input
),

remarks as (
    select
        files.input,
        case when problems.severity = 'note' then problems.column_name end as column_name,
        case
            when problems.severity <> 'note' then '(all)' when problems.column_name is null then problems.file else '(all)'
        end as value,
        case when problems.severity = 'note' then problems.problem else problems.message end as note
    from {{ ref('int_staging__problems') }} as problems
    inner join listed as files
        on files.column_name = '(file)' and list_contains(split(problems.file, ', ') || [problems.file], files.value)
    where problems.severity = 'note' or problems.problem like '% set aside%'
),

notes as (
    select
        input,
        coalesce(column_name, case when value = '(all)' then '(all)' else '(file)' end) as column_name,
        value,
        string_agg(distinct note, '; ' order by note) as note
    from remarks
    group by all
),

summary as (
    select
        listed.input,
        listed.column_name,
        listed.value,
        case when listed.column_name = '(all)' then inputs.records end as records,
        listed.value = 'inequality_indices' and listed.read_as = 'yes' and not ordered.is_any as lacks_order,
        case
            when lacks_order then 'no'
            when listed.column_name = '(all)' and inputs.people is not null
                then format('{:,} people', cast(inputs.people as bigint))
            else coalesce(listed.read_as, columns.span)
        end as read_as,
        nullif(concat_ws(
            '; ', listed.note, case when lacks_order then 'needs an ordered variable' end, scales.note, notes.note
        ), '') as note,
        null as number
    from listed
    cross join ordered
    left join inputs using (input)
    left join columns using (input, column_name)
    left join scales using (input, column_name)
    left join notes using (input, column_name, value)
    where listed.input <> ''
    union all by name
    select * from {{ ref('int_staging__summary_values') }}
    where value <> '(all)'
)

select
    input,
    column_name as "column",
    value,
    cast(records as bigint) as rows,
    read_as,
    note
from summary
order by
    input = '(outputs)', input, column_name not like '(%', column_name, value <> '(all)',
    coalesce(rank, number, try_cast(read_as as double)), case when records is not null then read_as = 'missing' end,
    case when records is not null then read_as end, value
