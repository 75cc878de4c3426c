-- What the planner needs to know from dbt: the vars, the columns of any input that is a table, and where the seeds are.
-- It has one row, which holds JSON.
-- noqa: disable=LT02
{%- set given = vars_given(ref('int_staging__var_names')) %}

{#- The planner opens each input to find its columns. It also reads the rows of this one seed. #}
{%- for name in input_names() %}{% do source('census_mortality', name) %}{% endfor %}
{%- do ref('default_groupings') %}

{%- set tables = {} %}
{%- for name, entry in (given.input_tables if given.get('input_tables') is mapping else {}).items() %}
    {%- set shapes_plan = name in ('regressions', 'default_groupings', 'levels') %}
    {%- do tables.update({name: describe_table(named_table(entry), with_rows=shapes_plan)}) %}
{%- endfor %}

{%- set request = {
    'vars': given,
    'command_line_vars': (invocation_args_dict.get('vars') or {}) | list,
    'project_dir': invocation_args_dict.get('project_dir') or '.',
    'invocation': invocation_id,
    'is_empty': flags.EMPTY or false,
    'tables': tables,
    'seeds': seed_files() if execute else {},
    'own_tables': own_tables() if execute else []
} %}

select {{ sql_text(tojson(request)) }} as request
