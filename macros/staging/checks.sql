{# The select list of a check. What follows it, from `from` on, finds the rows that fail.

   column   the column or var at fault
   problem  what is wrong, and what to change
   value    the SQL of the value to quote
   file     the SQL of the file's name
   row      the SQL of the row's number; none for a problem of a whole file

   In `column` and `problem`, anything in braces is SQL: 'has {deaths} deaths'. #}
{% macro select_problem(severity, column, problem, value=none, file='file', row='file_row', distinct=false) -%}
    select{{ ' distinct' if distinct }}
        {{ worded(severity) }} as severity,
        {{ file }} as file,
        cast({{ row or 'null' }} as bigint) as file_row,
        {{ worded(column) }} as column_name,
        cast({{ value or 'null' }} as string) as value,
        {{ worded(problem) }} as problem
{%- endmacro %}


{# An error stops the build. #}
{% macro select_error() %}{{ return(select_problem('error', *varargs, **kwargs)) }}{% endmacro %}


{% macro select_warning() %}{{ return(select_problem('warning', *varargs, **kwargs)) }}{% endmacro %}


{% macro worded(text) %}
    {% set parts = [] %}
    {% for part in modules.re.split('[{}]', text or '') %}
        {% if part %}{% do parts.append(sql_text(part) if loop.index is odd else '(' ~ part ~ ')') %}{% endif %}
    {% endfor %}
    {{ return(parts | join(' || ') or sql_text(none)) }}
{% endmacro %}
