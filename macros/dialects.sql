{# All that differs between DuckDB and Spark in the person-level SQL.
   These don't use adapter.dispatch, under which a host project's macro of the same name would replace ours. #}

{% macro sql_text(text) -%}
    {%- if target.type == 'spark' -%}
        {#- Spark reads a backslash as an escape, and ${...} as one of its own variables. -#}
        {% set escaped = (text | string).replace('\\', '\\\\').replace("'", "\\'").replace('${', '$\\u007B') %}
        {{ return('cast(null as string)' if text is none else "'" ~ escaped ~ "'") }}
    {%- else -%}
        {{ return('cast(null as string)' if text is none else "'" ~ (text | string).replace("'", "''") ~ "'") }}
    {%- endif -%}
{%- endmacro %}


{% macro sql_name(name) -%}
    {% set mark = adapter.quote('')[0] %}
    {{ return(mark ~ name.replace(mark, mark ~ mark) ~ mark) }}
{%- endmacro %}


{% macro sql_list(items, type) -%}
    {%- if target.type == 'spark' -%}
        cast({{ 'null' if items is none else 'array(' ~ items | join(', ') ~ ')' }} as array<{{ type }}>)
    {%- else -%}
        cast({{ 'null' if items is none else '[' ~ items | join(', ') ~ ']' }} as {{ type }}[])
    {%- endif -%}
{%- endmacro %}


{% macro replace_all(text, pattern, replacement) -%}
    {%- if target.type == 'spark' -%}
        regexp_replace({{ text }}, r'{{ pattern }}', '{{ replacement }}')
    {%- else -%}
        regexp_replace({{ text }}, '{{ pattern }}', '{{ replacement }}', 'g')
    {%- endif -%}
{%- endmacro %}


{# Text with single spaces, none at its ends, and one way of writing each accent. #}
{% macro tidy(text) -%}
    {%- if target.type == 'spark' -%}
        trim(regexp_replace({{ text }}, r'[\s\x{a0}\x{202f}\x{200b}]+', ' '))
    {%- else -%}
        trim(regexp_replace(nfc_normalize({{ text }}), '[\s\x{a0}\x{202f}\x{200b}]+', ' ', 'g'))
    {%- endif -%}
{%- endmacro %}


{# One row for each part of a text. It must stand alone as a column of a select. #}
{% macro each_part(text, separator) -%}
    {%- if target.type == 'spark' -%}
        explode(split({{ text }}, '{{ separator }}'))
    {%- else -%}
        unnest(string_split({{ text }}, '{{ separator }}'))
    {%- endif -%}
{%- endmacro %}


{% macro days_between(first_day, last_day) -%}
    {%- if target.type == 'spark' -%}
        datediff({{ last_day }}, {{ first_day }})
    {%- else -%}
        ({{ last_day }} - {{ first_day }})
    {%- endif -%}
{%- endmacro %}


{# A whole number below 2^32 from a text, the same in every engine and version. #}
{% macro text_number(text) -%}
    {%- if target.type == 'spark' -%}
        cast(conv(substr(sha2({{ text }}, 256), 1, 8), 16, 10) as bigint)
    {%- else -%}
        cast('0x' || substr(sha256({{ text }}), 1, 8) as bigint)
    {%- endif -%}
{%- endmacro %}


{% macro matches(text, pattern) -%}
    (regexp_extract({{ text }}, '{{ pattern }}', 0) <> '')
{%- endmacro %}


{# One row for each whole number from 0 to `last`. It must stand alone as a column of a select. #}
{% macro each_number(last) -%}
    {%- if target.type == 'spark' -%}
        explode(sequence(0, {{ last }}))
    {%- else -%}
        unnest(generate_series(0, {{ last }}))
    {%- endif -%}
{%- endmacro %}


{# People who share a weight are stored together, so that DuckDB keeps the weight once for the run.
   On Spark the sort would be a shuffle, for no gain. #}
{% macro stored_in_order(columns) -%}
    {%- if target.type != 'spark' -%}
        order by {{ columns }}
    {%- endif -%}
{%- endmacro %}


{% macro seed_text(column) -%}
    {%- if target.type == 'spark' -%}
        {#- dbt-spark's session method loads a blank as the text None. -#}
        {{ return('nullif(' ~ column ~ ", 'None')") }}
    {%- else -%}
        {{ return(column) }}
    {%- endif -%}
{%- endmacro %}


{# A table's column as text; and, if it holds instants, as their time in UTC, for the var time_zone to amend. #}
{% macro stored_text(column, type) -%}
    {%- if target.type == 'spark' -%}
        {#- Spark writes the double 12345671 as 1.2345671E7. Its timestamps are in the session's zone. -#}
        {% set plain = 'cast(' ~ column ~ ' as string)' %}
        {% set in_full -%}
            case when {{ plain }} rlike 'E[0-9]' and abs({{ column }}) < 1e18 and {{ column }} % 1 = 0
                then cast(cast({{ column }} as bigint) as string) else {{ plain }} end
        {%- endset %}
        {% set in_utc = "cast(convert_timezone('UTC', " ~ column ~ ') as string)' %}
        {{ return([in_full if type in ('double', 'float') else plain, in_utc if type == 'timestamp' else none]) }}
    {%- else -%}
        {% set plain, in_utc = 'cast(' ~ column ~ ' as string)', "cast(timezone('UTC', " ~ column ~ ') as string)' %}
        {{ return({
            'blob': ['coalesce(try(decode(' ~ column ~ ')), ' ~ plain ~ ')', none], 'timestamp with time zone': [in_utc, in_utc]
        }.get(type, [plain, none])) }}
    {%- endif -%}
{%- endmacro %}


{# Spark's search for implied filters doubles with each alias, and on the generated models can take many minutes.
   On a cluster each thread has its own session, so this runs as each of them is compiled. #}
{% macro prepare_session() -%}
    {%- if target.type == 'spark' -%}
        {% do run_query('set spark.sql.constraintPropagation.enabled = false') %}
    {%- endif -%}
{%- endmacro %}
