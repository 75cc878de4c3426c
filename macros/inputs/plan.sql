{# The plan that census_mortality.planning made for this build; an empty one before any build. #}
{% macro plan() %}
    {% set relation = ref('build_plan') %}
    {% if execute and load_relation(relation) %}
        {{ return(fromjson(run_query('select plan from ' ~ relation)[0][0])) }}
    {% endif %}
    {{ return({
        'settings': {}, 'inputs': {}, 'problems': [], 'checksums': {}, 'age_ranges': {},
        'variables': {
            'ids': {}, 'groupings': {}, 'on_deaths': [], 'on_census': [], 'on_both': [],
            'compare_by': [], 'linkage_by': [], 'rake_margins': [], 'cell_sets': []
        }
    }) }}
{% endmacro %}


{% macro input_plan(plan, name) %}
    {{ return(plan.inputs.get(name, {'columns': [], 'sources': [], 'broken': false})) }}
{% endmacro %}


{# The rows that a query on a model gives at compile time; none before the model is built. #}
{% macro rows_of(relation, sql) %}
    {{ return(run_query(sql).rows if execute and load_relation(relation) else []) }}
{% endmacro %}


{# The vars that are set. Those from the command line are taken raw, so Jinja in them stays text. #}
{% macro vars_given() %}
    {% set on_command_line = invocation_args_dict.get('vars') or {} %}
    {% set given = {} %}
    {% for name in [
        'data_dir', 'input_tables', 'column_names', 'encoding', 'decimal_mark', 'date_order', 'seed',
        'min_linked', 'rake_margins', 'linkage_by',
        'weighting', 'variance', 'person_time', 'compare_by', 'groupings', 'standard_population', 'age_ranges',
        'rate_interval', 'income_groups', 'a0', 'life_table_breakdowns', 'life_table_ratios', 'life_table_taper',
        'imputations', 'max_iterations',
        'regional_cohorts', 'regional_ages', 'regional_ethnicities', 'regional_income_varies',
        'rounding_base', 'suppress_below'
    ] %}
        {% set value = on_command_line[name] if name in on_command_line else var(name, none) %}
        {% if value is not none %}{% do given.update({name: value}) %}{% endif %}
    {% endfor %}
    {{ return(given) }}
{% endmacro %}


{# What the planner needs to know of a table that stands in for a file. #}
{% macro describe_table(relation, with_rows=false, is_seed=false) %}
    {% set found = execute and load_relation(relation) %}
    {% set headers = adapter.get_columns_in_relation(relation) | map(attribute='name') | list if found else [] %}
    {% set texts = [] %}
    {% for header in headers %}
        {% do texts.append(seed_text(sql_name(header)) if is_seed else 'cast(' ~ sql_name(header) ~ ' as string)') %}
    {% endfor %}
    {% set rows = [] %}
    {% if with_rows and headers %}
        {% for row in run_query('select ' ~ texts | join(', ') ~ ' from ' ~ relation) %}
            {% do rows.append(row | list) %}
        {% endfor %}
    {% endif %}
    {{ return({
        'name': relation.schema ~ '.' ~ relation.identifier, 'relation': relation | string,
        'headers': headers, 'texts': texts, 'rows': rows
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
