-- Each distinct text of each input column, with the column's rules. Parsing these, and not every row,
-- is what makes validation cheap: a census of any size has a few hundred.
-- noqa: disable=LT02
{%- set plan = plan() %}
{%- set tables = [] %}
{%- for name, input in plan.inputs.items() if input.sources and name != 'census' %}
    {%- do tables.append([name, input.columns, input_text(input, numbered=false)]) %}
{%- endfor %}
{%- for part, columns in census_parts(plan).items() %}
    {%- do tables.append(['census', columns, census_texts(plan, part)]) %}
{%- endfor %}
{%- do tables.append(['census', census_dates(plan), 'select * from ' ~ ref('census_scan')]) %}

-- noqa: enable=LT02
with texts as (
    select
        '' as input,
        '' as column_id,
        '' as text
    where false
    {%- for name, columns, raw in tables %}
    {%- set parsed = columns | selectattr('present') | rejectattr('kind', 'in', ['id', 'kept']) | list %}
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
        coalesce({{ ids | join(', ') }}, null) as text
    from (
        select
            {%- for column in parsed %}
            case when {{ plain_value(column, column.id) if column.trait == 'continuous' else 'null' }} is null then {{ column.id }} end
                as {{ column.id }}{{ ',' if not loop.last }}
            {%- endfor %}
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
        {{ tojson(column.minimum) }}, {{ tojson(column.maximum) }}, '{{ column.choices | join(" ") }}', '{{ column.trait }}'
    ),
    {%- endfor %}
    {%- endfor %}
    ('', '', '', '', false, '', false, 0e0, 0e0, '', '')
),

counted as (
    select
        rules.*,
        found.text,
        count(*) over (partition by rules.input, rules.column_id) as distinct_texts
    from (
        select distinct * from texts
        where text is not null
    ) as found
    inner join rules on found.input = rules.input and found.column_id = rules.column_id
)

-- A category that is this far past the limit on levels is refused without being parsed.
select
    *,
    kind in ('label', 'choice', 'yes_no') and distinct_texts > 20 * {{ plan.most_levels or 0 }} as is_overgrown
from counted
