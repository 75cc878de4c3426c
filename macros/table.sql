{# dbt-duckdb's own table takes a dozen statements, which for a small model cost far more than its SQL. DuckDB can
   replace a table within a transaction. In a project that installs this one, dbt uses its own instead. #}
{% materialization table, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {% if model.package_name != 'census_mortality' %}{{ return(dbt.materialization_table_duckdb()) }}{% endif %}
    {% set relation = this.incorporate(type='table') %}
    {% set existing = load_cached_relation(this) %}
    {% set has_contract = config.get('contract').enforced %}

    {{ run_hooks(pre_hooks, inside_transaction=false) }}
    {{ run_hooks(pre_hooks) }}
    {% if existing %}
        {% call statement() %}drop {{ existing.type }} {{ existing }}{% endcall %}
    {% endif %}
    {% call statement('main', language=model.language) -%}
        {%- if model.language == 'python' -%}
            {{- py_write_table(false, relation, compiled_code, table_options='') }}
        {%- elif has_contract or config.meta_get('holds_ids') -%}
            {%- set columns = model.columns.values() if has_contract else get_column_schema_from_query(compiled_code) %}
            {{ get_assert_columns_equivalent(compiled_code) if has_contract }}
            {{ census_mortality.empty_table(relation, model, columns) }}
            insert into {{ relation }} by name (
                {{ compiled_code }}
            )
        {%- else -%}
            create table {{ relation }} as (
                {{ compiled_code }}
            )
        {%- endif %}
    {%- endcall %}
    {{ run_hooks(post_hooks) }}
    {{ adapter.commit() }}
    {{ run_hooks(post_hooks, inside_transaction=false) }}
    {{ return({'relations': [relation]}) }}
{% endmaterialization %}


{# With its key and its comments. Ids never repeat, and trying to compress them doubles the time to store them. #}
{% macro empty_table(relation, node, columns) %}
    create table {{ relation }} (
        {%- for column in columns %}
        {{ adapter.quote(column.name) }} {{ column.data_type }}{{ ' using compression uncompressed' if column.name in ('census_id', 'person_id') }},
        {%- endfor %}
        {{ adapter.render_raw_model_constraints(raw_constraints=node.constraints) | join(', ') }}
    );
    comment on table {{ relation }} is {{ census_mortality.sql_text(node.description) }};
    {%- for name, column in node.columns.items() %}
    comment on column {{ relation }}.{{ adapter.quote(name) }} is {{ census_mortality.sql_text(column.description) }};
    {%- endfor %}
{% endmacro %}
