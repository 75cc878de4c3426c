-- Each var as a typed column, and a few facts about the inputs. Past the cells, this is all that a model
-- knows of the plan.
{%- set plan = plan() %}
{%- set releasable = plan.settings.copy() %}
{%- for name in ['data_dir', 'files', 'layouts', 'input_tables', 'column_names', 'missing_values', 'recode'] %}
{%- do releasable.pop(name, none) %}
{%- endfor %}

select
    {{ has_column(plan, 'deaths', 'cause') }} as has_causes,
    {{ has_column(plan, 'mortality_counts', 'person_years') }} as counts_have_years,
    {%- for name, type in plan.setting_types.items() %}
    {{ setting_literal(plan.settings[name], type) }} as {{ name }},
    {%- endfor %}
    {{ plan.wholly_synthetic or false }} as is_wholly_synthetic,
    {{ setting_literal(plan.private_inputs or [], 'string[]') }} as private_inputs,
    {{ sql_text(tojson(releasable)) }} as releasable_settings
