-- The populations input, typed: person-years at risk. One row for each period, sex, age and combination of categories.
--
-- The rows belong to mortality_counts where is_for_counts is true, and otherwise to death_registrations.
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
