{# The model that gives each topic's warnings. #}
{% macro warning_models() %}
    {{ return({
        'weights': 'int_weights__warnings', 'rates': 'int_rates__warnings', 'life_tables': 'int_life_tables__warnings',
        'smoothing': 'int_smoothing__warnings', 'release': 'int_release__warnings'
    }) }}
{% endmacro %}


{# The rows of build_warnings, from the table of input problems and {topic: table}. #}
{% macro gathered_warnings(input_problems, tables) %}
    select
        'inputs' as topic,
        cast(null as int) as cohort,
        'An input was read with a warning' as kind,
        message
    from {{ input_problems }}
    where severity <> 'note'
    {%- for topic, table in tables.items() %}
    union all
    select '{{ topic }}', cohort, kind, message from {{ table }}
    {%- endfor %}
    order by all
{% endmacro %}


{# build_warnings depends on the whole project, so after a part it is made from what there is. #}
{% macro warn_of_part() %}
    {% set tables = {} %}
    {% for topic, name in warning_models().items() if load_relation(own_model(name)) %}
        {% do tables.update({topic: own_model(name)}) %}
    {% endfor %}
    {% set node = graph.nodes['model.census_mortality.build_warnings'] %}
    drop table if exists {{ own_model('build_warnings') }};
    {{ empty_table(own_model('build_warnings'), node, node.columns.values()) }}
    insert into {{ own_model('build_warnings') }} {{ gathered_warnings(own_model('int_staging__problems'), tables) }};
{% endmacro %}


{# As a post-hook, prints the rows of a table of warnings: a test's warning gives only their count. #}
{% macro announce_warnings() %}
    {% for row in run_query('select message from ' ~ this ~ ' order by message') or [] %}
        {% do exceptions.warn(row[0]) %}
    {% endfor %}
{% endmacro %}
