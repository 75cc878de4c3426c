{# All that differs between DuckDB and Spark in the person-level SQL. #}

{% macro sql_text(text) -%}
    {{ return(adapter.dispatch('sql_text', 'census_mortality')(text)) }}
{%- endmacro %}

{% macro default__sql_text(text) -%}
    {{ return('cast(null as string)' if text is none else "'" ~ (text | string).replace("'", "''") ~ "'") }}
{%- endmacro %}

{# Spark reads a backslash as an escape, and ${...} as one of its own variables. #}
{% macro spark__sql_text(text) -%}
    {% set escaped = (text | string).replace('\\', '\\\\').replace("'", "\\'").replace('${', '$\\u007B') %}
    {{ return('cast(null as string)' if text is none else "'" ~ escaped ~ "'") }}
{%- endmacro %}


{% macro sql_name(name) -%}
    {% set mark = adapter.quote('')[0] %}
    {{ return(mark ~ name.replace(mark, mark ~ mark) ~ mark) }}
{%- endmacro %}


{% macro sql_list(items, type) -%}
    {{ return(adapter.dispatch('sql_list', 'census_mortality')(items, type)) }}
{%- endmacro %}

{% macro default__sql_list(items, type) -%}
    cast({{ 'null' if items is none else '[' ~ items | join(', ') ~ ']' }} as {{ type }}[])
{%- endmacro %}

{% macro spark__sql_list(items, type) -%}
    cast({{ 'null' if items is none else 'array(' ~ items | join(', ') ~ ')' }} as array<{{ type }}>)
{%- endmacro %}


{% macro replace_all(text, pattern, replacement) -%}
    {{ return(adapter.dispatch('replace_all', 'census_mortality')(text, pattern, replacement)) }}
{%- endmacro %}

{% macro default__replace_all(text, pattern, replacement) -%}
    regexp_replace({{ text }}, '{{ pattern }}', '{{ replacement }}', 'g')
{%- endmacro %}

{% macro spark__replace_all(text, pattern, replacement) -%}
    regexp_replace({{ text }}, r'{{ pattern }}', '{{ replacement }}')
{%- endmacro %}


{# Text with single spaces, none at its ends, and one way of writing each accent. #}
{% macro tidy(text) -%}
    {{ return(adapter.dispatch('tidy', 'census_mortality')(text)) }}
{%- endmacro %}

{% macro default__tidy(text) -%}
    trim(regexp_replace(nfc_normalize({{ text }}), '[\s\x{a0}\x{202f}\x{200b}]+', ' ', 'g'))
{%- endmacro %}

{% macro spark__tidy(text) -%}
    trim(regexp_replace({{ text }}, r'[\s\x{a0}\x{202f}\x{200b}]+', ' '))
{%- endmacro %}


{# One row for each part of a text. It must stand alone as a column of a select. #}
{% macro each_part(text, separator) -%}
    {{ return(adapter.dispatch('each_part', 'census_mortality')(text, separator)) }}
{%- endmacro %}

{% macro default__each_part(text, separator) -%}
    unnest(string_split({{ text }}, '{{ separator }}'))
{%- endmacro %}

{% macro spark__each_part(text, separator) -%}
    explode(split({{ text }}, '{{ separator }}'))
{%- endmacro %}


{% macro days_between(first_day, last_day) -%}
    {{ return(adapter.dispatch('days_between', 'census_mortality')(first_day, last_day)) }}
{%- endmacro %}

{% macro default__days_between(first_day, last_day) -%}
    ({{ last_day }} - {{ first_day }})
{%- endmacro %}

{% macro spark__days_between(first_day, last_day) -%}
    datediff({{ last_day }}, {{ first_day }})
{%- endmacro %}


{# A whole number below 2^32 from a text, the same in every engine and version. #}
{% macro text_number(text) -%}
    {{ return(adapter.dispatch('text_number', 'census_mortality')(text)) }}
{%- endmacro %}

{% macro default__text_number(text) -%}
    cast('0x' || substr(sha256({{ text }}), 1, 8) as bigint)
{%- endmacro %}

{% macro spark__text_number(text) -%}
    cast(conv(substr(sha2({{ text }}, 256), 1, 8), 16, 10) as bigint)
{%- endmacro %}


{% macro matches(text, pattern) -%}
    (regexp_extract({{ text }}, '{{ pattern }}', 0) <> '')
{%- endmacro %}


{# One row for each whole number from 0 to `last`. It must stand alone as a column of a select. #}
{% macro each_number(last) -%}
    {{ return(adapter.dispatch('each_number', 'census_mortality')(last)) }}
{%- endmacro %}

{% macro default__each_number(last) -%}
    unnest(generate_series(0, {{ last }}))
{%- endmacro %}

{% macro spark__each_number(last) -%}
    explode(sequence(0, {{ last }}))
{%- endmacro %}


{# People who share a weight are stored together, so that DuckDB keeps the weight once for the run.
   On Spark the sort would be a shuffle, for no gain. #}
{% macro stored_in_order(columns) -%}
    {{ return(adapter.dispatch('stored_in_order', 'census_mortality')(columns)) }}
{%- endmacro %}

{% macro default__stored_in_order(columns) -%}
    order by {{ columns }}
{%- endmacro %}

{% macro spark__stored_in_order(columns) %}{% endmacro %}


{% macro seed_text(column) -%}
    {{ return(adapter.dispatch('seed_text', 'census_mortality')(column)) }}
{%- endmacro %}

{% macro default__seed_text(column) %}{{ return(column) }}{% endmacro %}

{# dbt-spark's session method loads a blank as the text None. #}
{% macro spark__seed_text(column) %}{{ return('nullif(' ~ column ~ ", 'None')") }}{% endmacro %}


{# A table's column as text; and, if it holds instants, as their time in UTC, for the var time_zone to amend. #}
{% macro stored_text(column, type) -%}
    {{ return(adapter.dispatch('stored_text', 'census_mortality')(column, type)) }}
{%- endmacro %}

{% macro default__stored_text(column, type) -%}
    {% set plain, in_utc = 'cast(' ~ column ~ ' as string)', "cast(timezone('UTC', " ~ column ~ ') as string)' %}
    {{ return({
        'blob': ['coalesce(try(decode(' ~ column ~ ')), ' ~ plain ~ ')', none], 'timestamp with time zone': [in_utc, in_utc]
    }.get(type, [plain, none])) }}
{%- endmacro %}

{# Spark writes the double 12345671 as 1.2345671E7. Its timestamps are in the session's zone. #}
{% macro spark__stored_text(column, type) -%}
    {% set plain = 'cast(' ~ column ~ ' as string)' %}
    {% set in_full -%}
        case when {{ plain }} rlike 'E[0-9]' and abs({{ column }}) < 1e18 and {{ column }} % 1 = 0
            then cast(cast({{ column }} as bigint) as string) else {{ plain }} end
    {%- endset %}
    {% set in_utc = "cast(convert_timezone('UTC', " ~ column ~ ') as string)' %}
    {{ return([in_full if type in ('double', 'float') else plain, in_utc if type == 'timestamp' else none]) }}
{%- endmacro %}


{# Spark's search for implied filters doubles with each alias, and on the generated models can take many minutes.
   On a cluster each thread has its own session, so this runs as each of them is compiled. #}
{% macro prepare_session() %}{% do adapter.dispatch('prepare_session', 'census_mortality')() %}{% endmacro %}

{% macro default__prepare_session() %}{% endmacro %}

{% macro spark__prepare_session() %}{% do run_query('set spark.sql.constraintPropagation.enabled = false') %}{% endmacro %}
