-- Each distinct text of each input column, with its count and the column's rules. Parsing these, and not every row,
-- is what makes validation cheap: a census of any size has a few hundred.
-- noqa: disable=LT02
{%- set plan = plan() %}
{%- set tables = [] %}
{%- for name, input in plan.inputs.items() if input.sources and name != 'census' %}
    {%- set size = 'n' if has_column(plan, name, 'n') else 'person_years' if has_column(plan, name, 'person_years') %}
    {%- set people = 'try_cast(' ~ size ~ ' as double)' if size else 0 if name == 'mortality_counts' else 1 %}
    {%- do tables.append([name, input.columns, input_text(input, numbered=false), 1, people]) %}
{%- endfor %}
{%- for part, columns in census_parts(plan).items() %}
    {%- do tables.append(['census', columns, counted_census_texts(plan, part), 'records', 'people']) %}
{%- endfor %}
{%- set ids = input_plan(plan, 'census').columns | selectattr('kind', 'eq', 'id') | list %}
{%- set scan = 'select * from ' ~ ref('census_scan') %}
{%- do tables.extend([['census', census_dates(plan), scan, 1, 1], ['census', ids, scan ~ " where census_id like '#%'", 1, 1]]) %}

-- noqa: enable=LT02
with texts as (
    select
        '' as input,
        '' as column_id,
        '' as text,
        0 as records,
        0e0 as people
    where false
    {%- for name, columns, raw, records, people in tables %}
    {%- set parsed = columns | selectattr('present') | rejectattr('kind', 'eq', 'kept') | list %}
    {%- set ids = parsed | map(attribute='id') | list %}
    {%- if ids %}
    union all
    select
        '{{ name }}' as input,
        case
            {%- for id in ids %}
            when grouping({{ id }}) = 0 then '{{ id }}'
            {%- endfor %}
        end as column_id,
        coalesce({{ ids | join(', ') }}, null) as text,
        sum(records) as records,
        sum(people) as people
    from (
        select
            {%- for column in parsed %}
            case
                {%- if column.kind == 'id' %}
                -- An id has no meaning to parse, but may be a spreadsheet's error.
                when {{ column.id }} like '#%' and {{ matches('lower(' ~ column.id ~ ')', spreadsheet_error()) }}
                {%- else %}
                when {{ plain_value(column, column.id) if column.trait == 'continuous' else 'null' }} is null
                {%- endif %}
                    then {{ column.id }}
            end as {{ column.id }},
            {%- endfor %}
            {{ records }} as records,
            {{ people }} as people
        from ({{ raw }}) as raw
    ) as unparsed
    group by grouping sets (({{ ids | join('), (') }}))
    {%- endif %}
    {%- endfor %}
),

rules (input, column_id, column_name, kind, required, vocabulary, allows_all, minimum, maximum, choices, trait) as (
    values
    {%- for name, input in plan.inputs.items() %}
    {%- for column in input.columns if column.present %}
    (
        '{{ name }}', '{{ column.id }}', {{ sql_text(column.name) }}, '{{ column.kind }}',
        {{ column.required != 'no' }}, {{ sql_text(column.vocabulary) }}, {{ column.default == 'all' }},
        {{ tojson(column.minimum) }}, {{ tojson(column.maximum) }}, {{ sql_text(column.choices | join(' ')) }},
        '{{ column.trait }}'
    ),
    {%- endfor %}
    {%- endfor %}
    ('', '', '', '', false, '', false, 0e0, 0e0, '', '')
),

inputs (input, file, is_coded) as (
    values
    {%- for name, input in plan.inputs.items() if input.sources %}
    ('{{ name }}', {{ sql_text(input.sources | map(attribute='name') | join(', ')) }}, {{ input.is_coded }}),
    {%- endfor %}
    ('', '', false)
),

-- The census's cohort and age may be in both of its parts.
found as (
    select
        input,
        column_id,
        text,
        cast(max(records) as bigint) as records,
        max(people) as people
    from texts
    where text is not null
    group by input, column_id, text
),

counted as (
    select
        rules.*,
        inputs.file,
        inputs.is_coded,
        found.text,
        found.records,
        found.people,
        count(*) over (partition by rules.input, rules.column_id) as distinct_texts
    from found
    inner join rules on found.input = rules.input and found.column_id = rules.column_id
    inner join inputs on found.input = inputs.input
)

-- A category that is this far past the limit on levels is refused without being parsed.
select
    *,
    kind in ('label', 'choice', 'yes_no') and distinct_texts > 20 * {{ plan.most_levels or 0 }} as is_overgrown
from counted
