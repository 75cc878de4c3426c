{# The vars that are set. Those from the command line are taken raw, so Jinja in them stays text.
   input_tables is wanted before var_names is built, since it names models to depend on. #}
{% macro vars_given(var_names) %}
    {% set on_command_line = invocation_args_dict.get('vars') or {} %}
    {% set given = {} %}
    {% set declared = rows_of(var_names, 'select name from ' ~ var_names.render()) | map('first') | list %}
    {% for name in (declared + ['input_tables'] + on_command_line | list) | unique %}
        {% set value = on_command_line[name] if name in on_command_line else var(name, none) %}
        {% if value is not none and (name in declared or not declared) %}{% do given.update({name: value}) %}{% endif %}
    {% endfor %}
    {{ return(given) }}
{% endmacro %}


{# Where each seed's file is, and its checksum. #}
{% macro seed_files() %}
    {% set seeds = {} %}
    {% for name in lookup_names() %}
        {% set node = graph.nodes['seed.census_mortality.' ~ name] %}
        {% do seeds.update({name: {
            'text': seed_text(sql_name('{}')), 'path': node.root_path ~ '/' ~ node.original_file_path,
            'checksum': node.checksum.checksum
        }}) %}
    {% endfor %}
    {{ return(seeds) }}
{% endmacro %}


{# What the planner needs to know of a table that stands in for a file. #}
{% macro describe_table(relation, with_rows=false) %}
    {% set rows_sql = external_rows(relation.external) if relation.external else relation.render() %}
    {% if execute and relation.external %}
        {% set columns = get_column_schema_from_query('select * from ' ~ rows_sql) %}
    {% else %}
        {% set columns = adapter.get_columns_in_relation(relation) if execute and load_relation(relation) else [] %}
    {% endif %}
    {% set headers, texts, instants = columns | map(attribute='name') | list, [], [] %}
    {% for column in columns %}
        {% set text, in_utc = stored_text(sql_name(column.name), column.dtype | lower) %}
        {% do texts.append(text) %}
        {% if in_utc %}{% do instants.append([loop.index0, in_utc]) %}{% endif %}
    {% endfor %}
    {% set rows = [] %}
    {% if with_rows and headers %}
        {% for row in run_query('select ' ~ texts | join(', ') ~ ' from ' ~ rows_sql) %}
            {% do rows.append(row | list) %}
        {% endfor %}
    {% endif %}
    {{ return({
        'name': relation.schema ~ '.' ~ relation.identifier, 'relation': rows_sql,
        'headers': headers, 'texts': texts, 'instants': instants, 'rows': rows
    }) }}
{% endmacro %}


{# The external_location of a dbt-duckdb source. A bare CSV file is read as text, because DuckDB's guess at a column's
   type can turn the id 007 into 7, and the sex F into false. #}
{% macro external_rows(location) %}
    {% set is_text_file = modules.re.fullmatch("(?i)'.*[.](csv|tsv)([.](gz|zst))?'", location) %}
    {{ return('read_csv(' ~ location ~ ', all_varchar = true, header = true)' if is_text_file else location) }}
{% endmacro %}


{# An entry of the var input_tables: {ref: model}, {source: [source, table]} or "schema.table". #}
{% macro named_table(entry) %}
    {% if entry is mapping and 'ref' in entry %}
        {# Under this flag, dbt would take our own stg_deaths for a host's model of that name. #}
        {% set is_shadowed = invocation_args_dict.get('require_ref_searches_node_package_before_root')
            and entry['ref'].startswith(('stg_', 'int_')) %}
        {{ return(builtins.ref(project_name, entry['ref']) if is_shadowed else builtins.ref(entry['ref'])) }}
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
