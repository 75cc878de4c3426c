{# A cell's key is the sum of its records' keys, modulo a prime. It depends on which records the
   cell holds, and not on their order, their ids, or whether they came as counted rows. #}
{% macro key_modulus() %}{{ return(2147483647) }}{% endmacro %}


{% macro key_of(content, n) -%}
    (cast({{ n }} as bigint) % {{ key_modulus() }}) * ({{ text_number(content) }} % {{ key_modulus() }}) % {{ key_modulus() }}
{%- endmacro %}
