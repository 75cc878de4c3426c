{# Stops the build if the inputs have errors, and prints their warnings. #}
{% macro refuse_bad_inputs() %}
    {% set problems = ref('int_staging__problems') %}
    {% if flags.WHICH in ('build', 'run') %}
        {% set errors = [] %}
        {# --empty reads no rows, so only the planner's own problems are known. #}
        {% for found in plan().problems if flags.EMPTY and found.severity == 'error' %}
            {% do errors.append([found.file, found.column] | select | join(', ') ~ ': ' ~ found.problem) %}
        {% endfor %}
        {% for severity, message in rows_of(problems, 'select severity, message from ' ~ problems ~ " where severity <> 'note' order by message") %}
            {% do errors.append(message) if severity == 'error' else exceptions.warn(message) %}
        {% endfor %}
        {% if errors %}
            {{ exceptions.raise_compiler_error(
                'The inputs were refused, and no output was touched:\n- ' ~ errors | join('\n- ')
            ) }}
        {% endif %}
    {% endif %}
{% endmacro %}


{# About half the death rate of the healthiest country, at an adult age. #}
{% macro lowest_death_rate(age) -%}
    (1e-5 * exp(0.085 * ({{ age }})))
{%- endmacro %}
