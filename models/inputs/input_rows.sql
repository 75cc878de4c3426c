-- Every input and lookup but the unit records, typed, and told apart by `input`. A row has its
-- own input's columns, as planning/columns.csv lists them, and the rest are null.
{%- set plan = plan() %}
{%- set inputs = plan.inputs.items() | rejectattr('0', 'in', ['deaths', 'census', 'follow_up', 'synonyms']) | list %}
{%- set types, own = {}, {} %}
{%- for name, input in inputs %}
    {%- do own.update({name: {}}) %}
    {%- for column in input.columns %}{% do own[name].update(typed_columns(column)) %}{% endfor %}
    {%- do types.update(own[name]) %}
{%- endfor %}

-- depends_on: {{ ref('source_values') }}
select
    '' as input,
    '' as file,
    cast(null as bigint) as file_row,
    {%- for id, (_, type) in types.items() %}
    cast(null as {{ type }}) as {{ id }},
    {%- endfor %}
    '' as key_column,
    '' as key_value,
    '' as table_name
where false

{%- for name, input in inputs if input.sources %}
{%- set key = input.columns | selectattr('is_key') | map(attribute='id') | list or ['null'] %}

union all

select
    '{{ input.read_as }}' as input,
    file,
    file_row,
    {%- for id in types %}
    {{ id if id in own[name] else 'null' }},
    {%- endfor %}
    '{{ key[-1] }}' as key_column,
    case when {{ key[-1] }} is not null then concat_ws(', ', {{ key | join(', ') }}) end as key_value,
    {{ table_name(plan, own[name]) }} as table_name
from ({{ typed_rows(name, input.columns, input_text(input)) }}) as typed
{%- endfor %}
