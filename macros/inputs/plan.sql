{# The plan that census_mortality.planning made for this build; one with no inputs before any build. #}
{% macro plan() %}
    {% set relation = ref('build_plan') %}
    {% if execute and load_relation(relation) %}
        {% do prepare_session() %}
        {{ return(fromjson(run_query('select plan from ' ~ relation)[0][0])) }}
    {% endif %}
    {{ return({
        'settings': {}, 'inputs': {}, 'problems': [], 'checksums': {}, 'setting_types': {},
        'outputs': {}, 'named_codes': [], 'words': {'blanks': [''], 'unknown': 'x', 'most_deprived': 'x', 'least_deprived': 'x'},
        'variables': {
            'ids': {'sex': 'sex'}, 'groupings': {}, 'on_deaths': [], 'on_census': [], 'on_both': [],
            'compare_by': [], 'linkage_by': [], 'rake_margins': [['sex']], 'tabulations': [], 'breakdowns': {},
            'designs': {}
        }
    }) }}
{% endmacro %}


{% macro input_plan(plan, name) %}
    {{ return(plan.inputs.get(name, {'columns': [], 'sources': [], 'broken': false})) }}
{% endmacro %}


{# The variables of the follow-up file or of the counts; none where that input is absent. #}
{% macro design_plan(plan, design) %}
    {{ return(plan.variables.get('designs', {}).get(design, {
        'columns': {'population_group': 'population_group', 'region': 'region'} if design == 'counts' else {},
        'variables': [], 'groupings': {}, 'of_deciles': [], 'compare_by': [], 'tabulations': [[]]
    })) }}
{% endmacro %}


{# The rows that a query on a model gives at compile time; none before the model is built. #}
{% macro rows_of(relation, sql) %}
    {{ return(run_query(sql).rows if execute and load_relation(relation) else []) }}
{% endmacro %}


{# The vars that are set. Those from the command line are taken raw, so Jinja in them stays text.
   input_tables is wanted before var_names is built, since it names models to depend on. #}
{% macro vars_given(var_names) %}
    {% set on_command_line = invocation_args_dict.get('vars') or {} %}
    {% set given = {} %}
    {% set declared = rows_of(var_names, 'select name from ' ~ var_names) | map('first') | list %}
    {% for name in (declared + ['input_tables'] + on_command_line | list) | unique %}
        {% set value = on_command_line[name] if name in on_command_line else var(name, none) %}
        {% if value is not none and (name in declared or not declared) %}{% do given.update({name: value}) %}{% endif %}
    {% endfor %}
    {{ return(given) }}
{% endmacro %}


{% macro setting_literal(value, type) %}
    {% if type.endswith('[]') %}
        {% set items = [] %}
        {% for item in value or [] %}{% do items.append(sql_text(item)) %}{% endfor %}
        {{ return(sql_list(none if value is none else items, type[:-2])) }}
    {% elif type == 'json' %}
        {{ return(sql_text(none if value is none else tojson(value))) }}
    {% endif %}
    {{ return('cast(' ~ sql_text(value) ~ ' as ' ~ type ~ ')') }}
{% endmacro %}


{# What the planner needs to know of a table that stands in for a file. #}
{% macro describe_table(relation, with_rows=false) %}
    {% set found = execute and load_relation(relation) %}
    {% set columns = adapter.get_columns_in_relation(relation) if found else [] %}
    {% set headers, texts, instants = columns | map(attribute='name') | list, [], [] %}
    {% for column in columns %}
        {% set text, in_utc = stored_text(sql_name(column.name), column.dtype | lower) %}
        {% do texts.append(text) %}
        {% if in_utc %}{% do instants.append([loop.index0, in_utc]) %}{% endif %}
    {% endfor %}
    {% set rows = [] %}
    {% if with_rows and headers %}
        {% for row in run_query('select ' ~ texts | join(', ') ~ ' from ' ~ relation) %}
            {% do rows.append(row | list) %}
        {% endfor %}
    {% endif %}
    {{ return({
        'name': relation.schema ~ '.' ~ relation.identifier, 'relation': relation | string,
        'headers': headers, 'texts': texts, 'instants': instants, 'rows': rows
    }) }}
{% endmacro %}


{# An entry of the var input_tables: {ref: model}, {source: [source, table]} or "schema.table". #}
{% macro named_table(entry) %}
    {% if entry is mapping and 'ref' in entry %}
        {{ return(ref(entry['ref'])) }}
    {% elif entry is mapping and 'source' in entry %}
        {{ return(source(*entry['source'])) }}
    {% elif entry is string and entry.count('.') in (1, 2) %}
        {% set parts = entry.split('.') %}
        {{ return(api.Relation.create(parts[0] if parts | length == 3 else this.database, parts[-2], parts[-1])) }}
    {% endif %}
    {{ exceptions.raise_compiler_error(
        'input_tables: write ' ~ entry ~ ' as {ref: model}, {source: [source, table]} or schema.table'
    ) }}
{% endmacro %}
