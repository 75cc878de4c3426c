{# All causes together are number 0, and the broad causes follow. The further causes, which overlap them, start here. #}
{% macro first_further_cause() %}{{ return(1000) }}{% endmacro %}


{# Whether a term of the cause `term` belongs to a figure of the cause `figure`, as 1 or 0. #}
{% macro is_of_cause(term, figure) -%}
    cast({{ term }} = {{ figure }} or ({{ figure }} = 0 and {{ term }} < {{ first_further_cause() }}) as int)
{%- endmacro %}
