-- The vars of the build, after they have been checked. It has one row, with a typed column for each var.
-- noqa: disable=LT02
{%- set plan = plan() %}
{%- set releasable = plan.settings.copy() %}
{%- for name in ['data_dir', 'files', 'layouts', 'input_tables', 'column_names', 'missing_values', 'recode'] %}
{%- do releasable.pop(name, none) %}
{%- endfor %}

select
    {%- for name, type in plan.setting_types.items() %}
    {{ setting_literal(plan.settings[name], type) }} as {{ name }},
    {%- endfor %}
    cast({{ plan.wholly_synthetic or false }} as boolean) as is_wholly_synthetic,
    {{ setting_literal(plan.private_inputs or [], 'string[]') }} as private_inputs,
    {{ sql_text(tojson(releasable)) }} as releasable_settings
