-- The rules for each column that the inputs have.
{%- set plan = plan() %}

select
    input,
    column_id,
    column_name,
    kind,
    required,
    vocabulary,
    allows_all,
    cast(minimum as double) as minimum,
    cast(maximum as double) as maximum,
    choices
from (
    values
    {%- for name, input in plan.inputs.items() %}
    {%- for column in input.columns if column.present %}
    (
        '{{ name }}', '{{ column.id }}', {{ sql_text(column.name) }}, '{{ column.kind }}',
        {{ column.required != 'no' }}, {{ sql_text(column.vocabulary) }}, {{ column.default == 'all' }},
        {{ tojson(column.minimum) }}, {{ tojson(column.maximum) }}, '{{ column.choices | join(" ") }}'
    ),
    {%- endfor %}
    {%- endfor %}
    ('', '', '', '', false, '', false, null, null, '')
) as listed (
    input, column_id, column_name, kind, required, vocabulary, allows_all, minimum, maximum, choices
)
where input <> ''
