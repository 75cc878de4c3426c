{# An input as text, all its files together. A blank is '', and a column that a file lacks is `absent`. #}
{% macro input_text(input, numbered=true, absent='cast(null as string)') %}
    {%- if input.get('set_aside') -%}
        select * from ({{ marked_text(input, numbered, absent) }}) as marked where set_aside_for is null
    {%- else -%}
        {{ whole_text(input, numbered, absent) }}
    {%- endif %}
{% endmacro %}


{# The same, with the rows that the var set_aside leaves out. #}
{% macro whole_text(input, numbered, absent) %}
    {%- for source in input.sources or [none] %}
        {{ 'union all' if not loop.first }}
        select
            {{ sql_text(source.name if source else none) }} as file,
            cast({{ 'row_number' if source and numbered else 'null' }} as bigint) as file_row
            {%- for column in input.columns %},
            {% if source and column.name in source.texts and column.kind == 'id' and column.codes -%}
                case
                    when {{ code_key('trim(' ~ source.texts[column.name] ~ ')') }} not in ({{ sql_texts(column.codes) }})
                        then {{ source.texts[column.name] }}
                    else ''
                end
            {%- elif source and column.name in source.texts -%}
                coalesce({{ source.texts[column.name] }}, '')
            {%- else -%}
                {{ absent }}
            {%- endif %} as {{ column.id }}
            {%- endfor %}
        {% if source %}from {{ source.numbered if numbered else source.relation }} as stored{% endif %}
        {{ 'where false' if flags.EMPTY or not source }}
    {%- endfor %}
{% endmacro %}


{# The same, with a row_key that rows share only if they say the same. #}
{% macro keyed_text(input, numbered) %}
    select raw.*, hash(file{% for column in input.columns if column.present %}, {{ column.id }}{% endfor %}) as row_key
    from ({{ input_text(input, numbered) }}) as raw
{% endmacro %}


{# The rows of the query `raw`, with `columns` of an input typed and `carried` as they are.
   Each distinct text was parsed once, in int_staging__values. #}
{% macro typed_rows(input, columns, raw, carried=['file', 'file_row']) %}
    {%- set values = ref('int_staging__values') %}
    select
        raw.{{ carried | join(', raw.') }}
        {%- for column in columns %}{% for name, (sql, type) in typed_columns(column).items() %},
        cast({{ sql if column.present else sql_text(column.default) }} as {{ type }}) as {{ name }}
        {%- endfor %}{% endfor %}
    from ({{ raw }}) as raw
    {%- for column in columns if column.present and column.kind not in ('id', 'kept') %}
    left join {{ values }} as {{ column.id }}_value
        on {{ column.id }}_value.input = '{{ input }}'
        and {{ column.id }}_value.column_id = '{{ column.id }}'
        and {{ column.id }}_value.text = raw.{{ column.id }}
    {%- endfor %}
{% endmacro %}


{# What one column of an input becomes, as {name: [SQL, type]}. A range of ages becomes three columns.
   `parsed` is the alias of the table that has the column's parsed values. #}
{% macro typed_columns(column, parsed=none) %}
    {% set id, kind = column.id, column.kind %}
    {% set parsed = parsed or id ~ '_value' %}
    {% set number, label = parsed ~ '.number', parsed ~ '.label' %}
    {% if column.trait == 'continuous' %}
        {% set number = 'coalesce(' ~ plain_value(column, 'raw.' ~ id) ~ ', ' ~ number ~ ')' %}
    {% endif %}
    {% if column.trait == 'continuous' and kind == 'date' %}
        {% set year = 'coalesce(' ~ number ~ ', ' ~ year_of('cast(' ~ label ~ ' as date)') ~ ')' %}
        {{ return({
            id: [label, 'date'], id.replace('date', 'year'): [year, 'double'],
            id.replace('date', 'is_month'): [parsed ~ '.is_month', 'boolean']
        }) }}
    {% elif id == 'date_of_death' %}
        {{ return({id: [label, 'date'], 'is_month_of_death': [parsed ~ '.is_month', 'boolean']}) }}
    {% elif kind == 'ages' %}
        {{ return({'age': [number, 'int'], 'age_to': [parsed ~ '.last_age', 'int'], 'age_label': [label, 'string']}) }}
    {% elif kind in ('whole', 'age') or (kind == 'number' and column.default) %}
        {{ return({id: ['coalesce(' ~ number ~ ', ' ~ (column.default or 'null') ~ ')', 'double' if kind == 'number' else 'bigint' if id == 'n' else 'int']}) }}
    {% elif kind == 'id' %}
        {{ return({id: [clean_id('raw.' ~ id), 'string']}) }}
    {% endif %}
    {{ return({id: {
        'kept': ['raw.' ~ id, 'string'], 'number': [number, 'double'], 'date': [label, 'date'], 'yes_no': [label ~ " = 'yes'", 'boolean']
    }.get(kind, ['coalesce(' ~ label ~ ", '" ~ column.default ~ "')" if column.default else label, 'string'])}) }}
{% endmacro %}


{# A continuous column may have as many texts as rows, so those that are plain numbers in range skip int_staging__values. #}
{% macro plain_value(column, text) -%}
    case
        -- A cast that fails is slow.
        when {{ text }} = '' or contains({{ text }}, '-') then null
        {%- for code in column.codes %}
        when try_cast({{ text }} as double) = try_cast({{ sql_text(code) }} as double) then null
        {%- endfor %}
        when try_cast({{ text }} as double) between {{ column.minimum }} and {{ column.maximum }} then try_cast({{ text }} as double)
    end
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
            and lower(trim({{ text }})) not in ('missing', 'unknown', 'not stated', 'not linked', 'unlinked', 'none')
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


{# The name of a column or of a rule set, as reading.columns.normal_name writes it. #}
{% macro normal_name(text) -%}
    {{ replace_all(replace_all('lower(' ~ text ~ ')', '[ _.-]+', '_'), '^_|_$', '') }}
{%- endmacro %}


{# Spellings that differ only in case or apostrophe have one key. #}
{% macro spelling_key(text) -%}
    replace(lower({{ text }}), '’', chr(39))
{%- endmacro %}


{# A level as a user wrote it, in lower case and through the synonyms, to match lower(level). #}
{% macro level_key(variable, text) -%}
    lower(coalesce(
        (
            select min(synonyms.label) from {{ ref('stg_synonyms') }} as synonyms
            where synonyms.variable = {{ variable }} and synonyms.synonym_key = {{ label_key(text) }}
        ),
        {{ text }}
    ))
{%- endmacro %}
