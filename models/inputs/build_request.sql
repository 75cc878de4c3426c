-- What the planner can't see from Python: the vars, and where the tables and seeds are.
-- noqa: disable=LT02
{%- set given = vars_given(ref('var_names')) %}

{%- set tables = {} %}
{%- for name, entry in (given.input_tables if given.get('input_tables') is mapping else {}).items() %}
    {%- set shapes_plan = name in ('regressions', 'default_groupings', 'levels') %}
    {%- do tables.update({name: describe_table(named_table(entry), with_rows=shapes_plan)}) %}
{%- endfor %}

{%- set seeds = {} %}
{%- for name in [
    'additive_pairs', 'age_bands', 'causes', 'default_groupings', 'default_levels', 'deprivation_groups', 'icd_ranges',
    'nzsei_classes', 'pooling_groups', 'pooling_rules', 'regional_groups', 'rule_set_options', 'standard_populations', 'synonyms'
] %}
    {%- set relation = ref('census_mortality', name) %}
    {%- set node = graph.nodes['seed.census_mortality.' ~ name] if execute %}
    {%- do seeds.update({name: {
        'relation': relation | string, 'text': seed_text(sql_name('{}')),
        'path': node.root_path ~ '/' ~ node.original_file_path, 'checksum': node.checksum.checksum
    } if execute else {}}) %}
{%- endfor %}

{%- set request = {
    'vars': given,
    'command_line_vars': (invocation_args_dict.get('vars') or {}) | list,
    'project_dir': invocation_args_dict.get('project_dir') or '.',
    'invocation': invocation_id,
    'tables': tables,
    'seeds': seeds,
    'own_tables': own_tables() if execute else []
} %}

select {{ sql_text(tojson(request)) }} as request
