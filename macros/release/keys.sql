{# A cell's key is the sum of its records' keys, modulo a prime. It depends on which records the
   cell holds, and not on their order, their ids, or whether they came as counted rows. #}
{% macro key_modulus() %}{{ return(2147483647) }}{% endmacro %}


{% macro key_of(columns, n) -%}
    {%- set content = "concat_ws('|', " ~ columns | join(', ') ~ ')' -%}
    (cast({{ n }} as bigint) % {{ key_modulus() }}) * ({{ text_number(content) }} % {{ key_modulus() }}) % {{ key_modulus() }}
{%- endmacro %}


{# The counts of a cell of death records, with their keys. #}
{% macro death_counts() -%}
    cast(sum(n) as bigint) as actual_deaths,
    cast(sum(case when linked then n else 0 end) as bigint) as linked_deaths,
    cast(sum(record_key) as bigint) as actual_key,
    cast(sum(case when linked then record_key else 0 end) as bigint) as linked_key
{%- endmacro %}


{# The same counts and keys, summed over cells. #}
{% macro summed_counts() -%}
    sum(actual_deaths) as actual_deaths,
    sum(linked_deaths) as linked_deaths,
    sum(actual_key) as actual_key,
    sum(linked_key) as linked_key
{%- endmacro %}


{# The key of a count in a table of registered deaths, which has no unit records to sum over. #}
{% macro count_key(count) -%}
    {{ key_of(["'" ~ count ~ "'", 'period', 'population_group', 'region', 'sex', 'age'], 'round(' ~ count ~ ')') }}
{%- endmacro %}
