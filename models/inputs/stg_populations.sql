-- Typed.
{%- set plan = plan() %}
{%- set input = input_plan(plan, 'populations') %}
{%- set own = input.columns | map(attribute='id') | list %}

select
    *,
    {%- for id in design_plan(plan, 'counts').columns.values() if id not in own %}
    cast(null as string) as {{ id }},
    {%- endfor %}
    {{ input.read_as == 'count_populations' }} as is_for_counts
from ({{ typed_input(source('census_mortality', 'populations')) }}) as populations
