-- Each distinct text of each input column. Parsing these, and not every row, is what makes
-- validation cheap: a census of any size has a few hundred.
{%- set plan = plan() %}

select
    '' as input,
    '' as column_id,
    '' as text
where false

{%- for name, input in plan.inputs.items() if input.sources %}
{%- set ids = input.columns | selectattr('present') | rejectattr('kind', 'in', ['id', 'kept']) | map(attribute='id') | list %}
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
from ({{ input_text(input, numbered=false) }}) as raw
group by grouping sets (({{ ids | join('), (') }}))
{%- endif %}
{%- endfor %}
