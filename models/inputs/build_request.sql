{#- What the planner can't see from Python: the vars, and the columns of tables that are inputs. -#}
{%- set given = vars_given() %}

{%- set tables = {} %}
{%- for name, entry in (given.input_tables if given.get('input_tables') is mapping else {}).items() %}
    {%- do tables.update({name: describe_table(named_table(entry), with_rows=name == 'regressions')}) %}
{%- endfor %}

{%- set seeds = {} %}
{%- for name in [
    'age_bands', 'causes', 'default_levels', 'deprivation_groups', 'icd_ranges', 'nzsei_classes',
    'pooling_groups', 'pooling_rules', 'standard_populations', 'synonyms'
] %}
    {%- set checksum = graph.nodes['seed.census_mortality.' ~ name].checksum.checksum if execute %}
    {%- set seed = describe_table(ref('census_mortality', name), is_seed=true) %}
    {%- do seeds.update({name: dict(seed, checksum=checksum | string)}) %}
{%- endfor %}

{%- set request = {
    'vars': given,
    'command_line_vars': (invocation_args_dict.get('vars') or {}) | list,
    'project_dir': invocation_args_dict.get('project_dir') or '.',
    'invocation': invocation_id,
    'tables': tables,
    'seeds': seeds
} %}

select {{ sql_text(tojson(request)) }} as request
