{# The rows of `rows` that meet `condition`, as problems. `problem` and `value` are SQL. #}
{% macro problem_rows(rows, column, value, problem, condition='true', severity='error') %}
    select
        '{{ severity }}' as severity,
        file,
        file_row,
        {{ sql_text(column) }} as column_name,
        cast({{ value }} as string) as value,
        {{ problem }} as problem
    from {{ rows }}
    where {{ condition }}
{% endmacro %}


{# The rows of a table that share their key with another. #}
{% macro repeated_rows(rows, key, problem='is given more than once') %}
    {% set counted -%}
        (select *, count(*) over (partition by {{ key | join(', ') }}) as copies from {{ rows }}) as counted
    {%- endset %}
    {{ problem_rows(
        counted, key[-1], "concat_ws(', ', " ~ key | join(', ') ~ ')', sql_text(problem),
        'copies > 1 and ' ~ key[-1] ~ ' is not null'
    ) }}
{% endmacro %}


{# Stops the build if the inputs have errors, and prints their warnings. #}
{% macro refuse_bad_inputs() %}
    {% set problems = ref('input_problems') %}
    {% if flags.WHICH in ('build', 'run') %}
        {% set errors = [] %}
        {% for severity, message in rows_of(problems, 'select severity, message from ' ~ problems ~ ' order by message') %}
            {% do errors.append(message) if severity == 'error' else exceptions.warn(message) %}
        {% endfor %}
        {% if errors %}
            {{ exceptions.raise_compiler_error(
                'The inputs were refused, and no output was touched:\n- ' ~ errors | join('\n- ')
            ) }}
        {% endif %}
    {% endif %}
{% endmacro %}


{# As a post-hook, prints the rows of a table of warnings: a test's warning gives only their count. #}
{% macro announce_warnings() %}
    {% for row in run_query('select message from ' ~ this ~ ' order by message') or [] %}
        {% do exceptions.warn(row[0]) %}
    {% endfor %}
{% endmacro %}
