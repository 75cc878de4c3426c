{# An input as text, all its files together. A column that a file lacks is null; a blank is ''. #}
{% macro input_text(input, numbered=true) %}
    {%- for source in input.sources or [none] %}
        {{ 'union all' if not loop.first }}
        select
            {{ sql_text(source.name if source else none) }} as file,
            cast({{ 'row_number' if source and numbered else 'null' }} as bigint) as file_row
            {%- for column in input.columns %},
            {% if source and column.name in source.texts -%}
                coalesce({{ source.texts[column.name] }}, '')
            {%- else -%}
                cast(null as string)
            {%- endif %} as {{ column.id }}
            {%- endfor %}
        {% if source %}from {{ source.numbered if numbered else source.relation }} as stored{% else %}where false{% endif %}
    {%- endfor %}
{% endmacro %}


{# An input with its types. Each distinct text was parsed once, in source_values. #}
{% macro typed_input(plan, name) %}
    {%- set input = input_plan(plan, name) %}
    {%- set values = ref('source_values') %}
    select
        raw.file,
        raw.file_row
        {%- for column in input.columns %},
        {{ typed_column(column) }}
        {%- endfor %}
    from ({{ input_text(input) }}) as raw
    {%- for column in input.columns if column.kind not in ('id', 'kept') %}
    left join {{ values }} as {{ column.id }}_value
        on {{ column.id }}_value.input = '{{ name }}'
        and {{ column.id }}_value.column_id = '{{ column.id }}'
        and {{ column.id }}_value.text = raw.{{ column.id }}
    {%- endfor %}
{% endmacro %}


{% macro typed_column(column) -%}
    {%- set value = column.id ~ '_value' -%}
    {%- if column.kind == 'id' -%}
        {{ clean_id('raw.' ~ column.id) }}
    {%- elif column.kind == 'kept' -%}
        raw.{{ column.id }}
    {%- elif column.kind in ('whole', 'age') -%}
        cast(coalesce({{ value }}.number, {{ column.default or 'null' }}) as {{ 'bigint' if column.id == 'n' else 'int' }})
    {%- elif column.kind == 'ages' -%}
        cast({{ value }}.last_age as int) as {{ column.id }}_to,
        {{ value }}.label as {{ column.id }}_label,
        cast({{ value }}.number as int)
    {%- elif column.kind == 'number' -%}
        {{ value }}.number
    {%- elif column.kind == 'date' -%}
        cast({{ value }}.label as date)
    {%- elif column.kind == 'yes_no' -%}
        {{ value }}.label = 'yes'
    {%- elif column.default -%}
        coalesce({{ value }}.label, '{{ column.default }}')
    {%- else -%}
        {{ value }}.label
    {%- endif %} as {{ column.id }}
{%- endmacro %}


{# Ids stay text. A program that held them as decimals wrote 45 as 45.0. #}
{% macro clean_id(text) -%}
    case
        -- The usual id, which needs none of the slow tests below.
        when {{ text }} >= '0' and {{ text }} < ':' and not contains({{ text }}, ' ') and not contains({{ text }}, '.')
            then {{ text }}
        when {{ text }} like '%.0' and {{ matches(text, '^ *[0-9]+[.]0$') }}
            then replace(trim({{ text }}), '.0', '')
        when trim({{ text }}) not in ('', 'NA', 'N/A', '#N/A', '.', '..', 'NULL', 'null', 'NaN', 'nan')
            then trim({{ text }})
    end
{%- endmacro %}


{# The form in which a label is looked up among the synonyms: "Minor urban" is minorurban. #}
{% macro label_key(text) -%}
    case
        when {{ matches(text, '[A-Za-z]') }} then {{ replace_all('lower(' ~ text ~ ')', '[ _/-]', '') }}
        else lower({{ text }})
    end
{%- endmacro %}


{# The name of a column or of a rule set, as planning.columns.normal_name writes it. #}
{% macro normal_name(text) -%}
    {{ replace_all(replace_all('lower(' ~ text ~ ')', '[ _.-]+', '_'), '^_|_$', '') }}
{%- endmacro %}


{# A level as a user wrote it, in lower case and through the synonyms, to match lower(level). #}
{% macro level_key(variable, text) -%}
    lower(coalesce(
        (
            select min(synonyms.label) from {{ ref('input_synonyms') }} as synonyms
            where synonyms.variable = {{ variable }} and synonyms.synonym_key = {{ label_key(text) }}
        ),
        {{ text }}
    ))
{%- endmacro %}
