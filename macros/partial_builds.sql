{# A run that doesn't read the inputs again builds on an earlier reading. It is stopped if that reading is out of date. #}
{% macro refuse_stale_inputs() %}
    {% set request, var_names = ref('int_staging__request'), ref('int_staging__var_names') %}
    {% set selected = selected_models() if is_building() else [] %}
    {% if not selected or 'int_staging__request' in selected %}{{ return('') }}{% endif %}
    {% set advice = 'Put + before the selector, as in +tag:rates.' %}

    {% if not load_relation(request) %}
        {% if load_relation(own_model('build_info')) %}
            {{ exceptions.raise_compiler_error('An earlier version built this file. ' ~ advice) }}
        {% endif %}
        {{ return('') }}
    {% endif %}

    {% set before = fromjson(run_query('select request from ' ~ request.render())[0][0]) %}
    {% for name, value in vars_given(var_names).items() if before.vars.get(name) != fromjson(tojson(value)) %}
        {{ exceptions.raise_compiler_error('The var ' ~ name ~ ' is not as it was when the inputs were read. ' ~ advice) }}
    {% endfor %}
    {% for name, seed in seed_files().items() if before.seeds.get(name, {}).get('checksum') != seed.checksum %}
        {{ exceptions.raise_compiler_error(
            'The seed ' ~ name ~ ' has changed since the inputs were read. Build again with no selector.'
        ) }}
    {% endfor %}
    {% if before.is_empty and not flags.EMPTY %}
        {{ exceptions.raise_compiler_error('The inputs were last read with --empty, so they have no rows. ' ~ advice) }}
    {% endif %}
    {% if
        selected | select('in', recorded_models()) | list and 'build_info' not in selected
        and load_relation(own_model('build_info')) and not has_current_build_info()
    %}
        {{ exceptions.raise_compiler_error('The inputs last read did not pass their checks. ' ~ advice) }}
    {% endif %}
{% endmacro %}


{# Whether build_info is in this target, and is of the inputs that were last read. #}
{% macro has_current_build_info() %}
    {% set info, plan = own_model('build_info'), own_model('int_staging__plan') %}
    {% if not (load_relation(info) and load_relation(plan)) %}{{ return(false) }}{% endif %}
    {% set query -%}
        select count(*) from {{ info }} as info, {{ plan }} as latest where info.build_id = (latest.plan ->> 'build_id')
    {%- endset %}
    {{ return(run_query(query)[0][0] > 0) }}
{% endmacro %}


{# Whether this run may have read tables of another target, through --defer. #}
{% macro has_deferred() %}
    {% for node in stored_nodes() if invocation_args_dict.get('defer') and node.unique_id not in selected_resources %}
        {% if invocation_args_dict.get('favor_state') or not adapter.get_relation(node.database, node.schema, node.alias) %}
            {{ return(true) }}
        {% endif %}
    {% endfor %}
    {{ return(false) }}
{% endmacro %}


{# A file that listed its tables in build_request has working tables under names that are no longer used. They hold unit
   records, and figures that would go out of date without a sign, so a new build drops them. #}
{% macro drop_renamed_tables() %}
    {% set request = beside_plan("build_request") %}
    {% set schemas = {'inputs': request.schema, 'work': own_model('settings').schema} %}
    {% for (text,) in rows_of(request, 'select request from ' ~ request) %}
        {% for name in fromjson(text).get('own_tables', []) | reject('in', own_tables()) %}
            {% set schema, table = name.split('.', 1) %}
            {% if schema in schemas %}
                drop table if exists {{ request.incorporate(path={'schema': schemas[schema], 'identifier': table}) }};
            {% endif %}
        {% endfor %}
    {% endfor %}
{% endmacro %}
