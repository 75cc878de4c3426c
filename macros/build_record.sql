{# Keeps build_info.complete true to the file, over any number of runs. Two tables record the state of a build:

   built_models      the public tables and warnings that `dbt build` has made from the inputs that build_info names
   unfinished_nodes  the models, seeds and tests that failed or were skipped, and have not passed since

   The build is complete when the first has every such model, and the second is empty. #}

{% macro recorded_models() %}
    {% set names, warnings = [], warning_models().values() %}
    {% for node in stored_nodes() if node.config.schema in ('main', 'bi', 'release') or node.name in warnings %}
        {% do names.append(node.name) %}
    {% endfor %}
    {{ return(names) }}
{% endmacro %}


{# Takes these models off the record, and all that came from other inputs. #}
{% macro forget_models(names) %}
    {% set built, unfinished = beside_plan('built_models'), beside_plan('unfinished_nodes') %}
    {% set is_outdated = 'build_id not in (select build_id from ' ~ own_model('build_info') ~ ')' %}
    create table if not exists {{ built }} (model varchar, build_id varchar);
    create table if not exists {{ unfinished }} (node varchar, build_id varchar);
    delete from {{ built }} where model in ({{ sql_texts(names or ['']) }}) or {{ is_outdated }};
    delete from {{ unfinished }} where {{ is_outdated }};
{% endmacro %}


{# Before a run that keeps the earlier build_info. A run with --empty may empty any table that an output rests on. #}
{% macro resume_build() %}
    {% set selected = selected_models() if is_building() else [] %}
    {% set outputs = recorded_models() | select('in', recorded_models() if flags.EMPTY else selected) | list if selected %}
    {% if outputs and ('build_info' not in selected or flags.EMPTY) and load_relation(own_model('build_info')) %}
        update {{ own_model('build_info') }} set complete = false;
        {{ forget_models(outputs) }}
    {% endif %}
{% endmacro %}


{# After build_info: empties the outputs that came from other inputs and that this run won't rebuild. #}
{% macro start_build() %}
    {% if is_building() %}
        {% set selected = selected_models() %}
        {% do run_query(forget_models(selected)) %}
        {% set current = run_query('select model from ' ~ beside_plan('built_models')).columns[0].values() %}
        {% for name in recorded_models() if name not in selected and name not in current and load_relation(own_model(name)) %}
            delete from {{ own_model(name) }};
        {% endfor %}
        {{ drop_renamed_tables() }}
    {% endif %}
{% endmacro %}


{% macro finish_build(results) %}
    {% if not is_building() %}{{ return('') }}{% endif %}
    {% set own = results | selectattr('node.package_name', 'eq', 'census_mortality')
        | selectattr('node.resource_type', 'in', ['model', 'seed', 'test']) | list %}
    {% set unfinished = own | selectattr('status', 'in', ['error', 'fail', 'skipped']) | map(attribute='node.unique_id') | list %}
    {% set built = own | selectattr('node.resource_type', 'eq', 'model') | selectattr('status', 'eq', 'success')
        | map(attribute='node.name') | select('in', recorded_models()) | list %}

    {% if built and 'build_warnings' not in built and load_relation(own_model('int_staging__problems')) %}
        {{ warn_of_part() }}
    {% endif %}
    {# A run that did not get past build_info has touched no output. #}
    {% if
        own and flags.WHICH == 'build' and not flags.EMPTY and 'model.census_mortality.build_info' not in unfinished
        and has_current_build_info() and not has_deferred()
    %}
        {{ record_results(built, own | map(attribute='node.unique_id') | list, unfinished) }}
    {% endif %}
{% endmacro %}


{% macro record_results(built, tried, unfinished) %}
    {% set info, recorded = own_model('build_info'), recorded_models() %}
    {{ forget_models(built) }}
    insert into {{ beside_plan('built_models') }} select unnest([{{ sql_texts(built) }}]), build_id from {{ info }};
    delete from {{ beside_plan('unfinished_nodes') }}
    where node in ({{ sql_texts(tried) }}) or node not in ({{ sql_texts(graph.nodes) }});
    insert into {{ beside_plan('unfinished_nodes') }} select unnest([{{ sql_texts(unfinished) }}]), build_id from {{ info }};
    update {{ info }}
    set complete = not exists (from {{ beside_plan('unfinished_nodes') }}) and (
        select count(distinct model) = {{ recorded | length }} from {{ beside_plan('built_models') }}
        where model in ({{ sql_texts(recorded) }})
    );
{% endmacro %}
