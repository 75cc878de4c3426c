{# A profile can't leave a setting at DuckDB's own default, so these two are set here. #}
{% macro set_up_engine() %}
    {% if is_building() %}
        {% if env_var('CENSUS_MORTALITY_THREADS', '') %}
            set global threads = {{ env_var('CENSUS_MORTALITY_THREADS') | int }};
        {% endif %}
        {% if env_var('CENSUS_MORTALITY_SPILL_DIR', '') %}
            set global temp_directory = {{ sql_text(env_var('CENSUS_MORTALITY_SPILL_DIR') ~ '/duckdb_' ~ invocation_id) }};
        {% endif %}
    {% endif %}
{% endmacro %}


{# Moves the tables of models between Spark and a folder of Parquet, one subfolder to a model. #}
{% macro exchange(folder, send=[], receive=[]) %}
    {# Spark reads a path as a pattern, though it doesn't write to one. #}
    {% set pattern = modules.re.sub('([][*?{}\\\\])', '\\\\\\1', folder) %}
    {% for name in receive %}
        {% do run_query('drop table if exists ' ~ own_model(name)) %}
        {% do adapter.create_schema(own_model(name).without_identifier()) %}
        {% do run_query(
            'create table ' ~ own_model(name) ~ ' using parquet as select * from parquet.' ~ sql_name(pattern ~ '/' ~ name)
        ) %}
    {% endfor %}
    {% for name in send %}
        {% do run_query(
            'insert overwrite directory ' ~ sql_text(folder ~ '/' ~ name) ~ ' using parquet select * from ' ~ own_model(name)
        ) %}
    {% endfor %}
{% endmacro %}
