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


{# The ethnic groups that death registrations answer yes or no for. #}
{% macro ethnic_indicators(plan) %}
    {{ return(input_plan(plan, 'death_registrations').columns | selectattr('kind', 'eq', 'yes_no') | map(attribute='id') | list) }}
{% endmacro %}
