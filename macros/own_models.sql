{# The relation of one of our models in this target. Unlike ref(), it adds no edge, and is never deferred. #}
{% macro own_model(name) %}
    {% set node = graph.nodes['model.census_mortality.' ~ name] %}
    {{ return(api.Relation.create(node.database, node.schema, node.alias, 'table')) }}
{% endmacro %}


{# A table that no model makes, in the schema of the staging models. #}
{% macro beside_plan(identifier) %}
    {{ return(own_model('int_staging__plan').incorporate(path={'identifier': identifier})) }}
{% endmacro %}


{# Our models and seeds that are stored as tables. #}
{% macro stored_nodes() %}
    {{ return(
        graph.nodes.values() | selectattr('package_name', 'eq', 'census_mortality')
        | selectattr('resource_type', 'in', ['model', 'seed']) | rejectattr('config.materialized', 'eq', 'ephemeral') | list
    ) }}
{% endmacro %}


{# Each table that a build may make, as schema.table. #}
{% macro own_tables() %}
    {% set names = ['inputs.built_models', 'inputs.unfinished_nodes'] %}
    {% for node in stored_nodes() %}{% do names.append(node.config.schema ~ '.' ~ node.alias) %}{% endfor %}
    {{ return(names) }}
{% endmacro %}


{% macro selected_models() %}
    {% set names = [] %}
    {% for id in selected_resources if id.startswith('model.census_mortality.') %}
        {% do names.append(id.split('.')[-1]) %}
    {% endfor %}
    {{ return(names) }}
{% endmacro %}


{% macro is_building() %}
    {{ return(execute and target.type == 'duckdb' and flags.WHICH in ('build', 'run')) }}
{% endmacro %}
