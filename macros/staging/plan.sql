{# The plan that census_mortality.planning made for this build; one with no inputs before any build. #}
{% macro plan() %}
    {% set relation = ref('int_staging__plan') %}
    {% if execute and load_relation(relation) %}
        {% do prepare_session() %}
        {{ return(fromjson(run_query('select plan from ' ~ relation.render())[0][0])) }}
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
