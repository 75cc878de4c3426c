{# Keeps build_info.complete true to the file. The table built_models lists the public tables and the
   warnings that were built, with all tests passing, from the inputs and settings that build_info names. #}

{% macro own_model(name) %}
    {% set node = graph.nodes['model.census_mortality.' ~ name] %}
    {{ return(api.Relation.create(node.database, node.schema, node.alias, 'table')) }}
{% endmacro %}


{% macro built_models() %}
    {{ return(own_model('build_plan').incorporate(path={'identifier': 'built_models'})) }}
{% endmacro %}


{% macro recorded_models() %}
    {% set names = [] %}
    {% for node in graph.nodes.values() if node.resource_type == 'model' and node.package_name == 'census_mortality' %}
        {% if node.config.schema in ('main', 'release') or node.name in warning_models().values() %}
            {% do names.append(node.name) %}
        {% endif %}
    {% endfor %}
    {{ return(names) }}
{% endmacro %}


{# Each table that a build may make, as schema.table. #}
{% macro own_tables() %}
    {% set names = ['inputs.built_models'] %}
    {% for node in graph.nodes.values() if node.resource_type in ('model', 'seed') and node.package_name == 'census_mortality' %}
        {% if node.config.materialized != 'ephemeral' %}{% do names.append(node.config.schema ~ '.' ~ node.alias) %}{% endif %}
    {% endfor %}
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


{# Before a run that builds on earlier inputs: they must be sound, and the settings the same. #}
{% macro resume_build() %}
    {% set selected = selected_models() if is_building() else [] %}
    {% set outputs = selected | select('in', recorded_models() if selected else []) | list %}
    {% if selected and 'build_request' not in selected and load_relation(own_model('build_request')) %}
        {% if not load_relation(own_model('settings')) %}
            {{ exceptions.raise_compiler_error(
                'An earlier version built this file. Put + before the selector, as in +tag:rates.'
            ) }}
        {% endif %}
        {% set before = fromjson(run_query('select request from ' ~ own_model('build_request'))[0][0]).vars %}
        {% for name, value in vars_given(own_model('var_names')).items() %}
            {% if before.get(name) != fromjson(tojson(value)) %}
                {{ exceptions.raise_compiler_error(
                    'The var ' ~ name ~ ' is not as it was when the inputs were read. '
                    ~ 'Put + before the selector, as in +tag:rates, so that it takes effect.'
                ) }}
            {% endif %}
        {% endfor %}
    {% endif %}
    {% if outputs and 'build_info' not in selected and load_relation(own_model('build_info')) %}
        {% set state -%}
            select count(*) from {{ own_model('build_info') }} as info, {{ own_model('build_plan') }} as latest
            where info.build_id = (latest.plan ->> 'build_id')
        {%- endset %}
        {% if run_query(state)[0][0] == 0 %}
            {{ exceptions.raise_compiler_error(
                'The inputs last read did not pass their checks. Put + before the selector, as in +tag:rates.'
            ) }}
        {% endif %}
        update {{ own_model('build_info') }} set complete = false;
        {{ forget_models(outputs) }}
    {% endif %}
{% endmacro %}


{% macro forget_models(names) %}
    create table if not exists {{ built_models() }} (model varchar, build_id varchar);
    delete from {{ built_models() }}
    where model in ('{{ names | join("', '") }}') or build_id not in (select build_id from {{ own_model('build_info') }});
{% endmacro %}


{# After build_info: empties the outputs that came from other inputs and that this run won't rebuild. #}
{% macro start_build() %}
    {% if is_building() %}
        {% set selected = selected_models() %}
        {% do run_query(forget_models(selected)) %}
        {% set current = run_query('select model from ' ~ built_models()).columns[0].values() %}
        {% for name in recorded_models() if name not in selected and name not in current and load_relation(own_model(name)) %}
            delete from {{ own_model(name) }};
        {% endfor %}
    {% endif %}
{% endmacro %}


{% macro finish_build(results) %}
    {% if is_building() %}
        {% set recorded = recorded_models() %}
        {% set own = results | selectattr('node.package_name', 'eq', 'census_mortality') | list %}
        {% set built = own | selectattr('node.resource_type', 'eq', 'model') | selectattr('status', 'eq', 'success')
            | map(attribute='node.name') | select('in', recorded) | list %}
        {% if built and 'build_warnings' not in built and load_relation(own_model('input_problems')) %}
            {{ warn_of_part() }}
        {% endif %}
        {% if built and flags.WHICH == 'build' and not own | selectattr('status', 'in', ['error', 'fail', 'skipped']) | list %}
            {{ forget_models(built) }}
            insert into {{ built_models() }}
            select unnest(['{{ built | join("', '") }}']), build_id from {{ own_model('build_info') }};
            update {{ own_model('build_info') }}
            set complete = (
                select count(distinct model) = {{ recorded | length }} from {{ built_models() }}
                where model in ('{{ recorded | join("', '") }}')
            );
        {% endif %}
    {% endif %}
{% endmacro %}
