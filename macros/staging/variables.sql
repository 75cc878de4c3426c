{# Whether an input has a column. #}
{% macro has_column(plan, input, name) %}
    {{ return(input_plan(plan, input).columns | selectattr('present') | selectattr('name', 'eq', name) | list | length > 0) }}
{% endmacro %}


{# The names of an input's files, if it was given and can be read whole. #}
{% macro sound_files(plan, name) %}
    {% set input = input_plan(plan, name) %}
    {{ return(none if input.broken or not input.sources else input.sources | map(attribute='name') | join(', ')) }}
{% endmacro %}


{# {name: column} for the named variables. #}
{% macro columns_of(plan, names) %}
    {% set columns = {} %}
    {% for name in names %}{% do columns.update({name: plan.variables.ids[name]}) %}{% endfor %}
    {{ return(columns) }}
{% endmacro %}


{# What tells a table by age from the others of its input, from those of its keys that are among `columns`. #}
{% macro table_name(plan, columns) %}
    {% set parts = ['cast(null as string)'] %}
    {% for id in ['period', 'year', 'sex', 'population_group', 'breakdown', 'level', 'standard'] if id in columns %}
        {% do parts.append(id) %}
    {% endfor %}
    {% for name, id in design_plan(plan, 'counts').columns.items() if id in columns and id != 'population_group' %}
        {% do parts.append(sql_text(name ~ ' ') ~ ' || ' ~ id) %}
    {% endfor %}
    {{ return("concat_ws(', ', " ~ parts | join(', ') ~ ')') }}
{% endmacro %}


{# Which of these columns are not totals, as a text that sorts those with the fewest first. #}
{% macro layer_of(columns, table='') -%}
    concat(
        100{% for id in columns %} + case when {{ table }}{{ id }} = 'all' then 0 else 1 end{% endfor %}
        {%- for id in columns %}, case when {{ table }}{{ id }} = 'all' then '-' else '+' end{% endfor %}
    )
{%- endmacro %}


{# The columns in which death registrations answer yes or no for a group. #}
{% macro group_answers(plan) %}
    {{ return(input_plan(plan, 'death_registrations').columns | selectattr('kind', 'eq', 'yes_no') | list) }}
{% endmacro %}
