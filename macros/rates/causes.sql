{# 1 if the deaths of a row of `terms` count in a figure of the cause numbered `figure`, and else 0.
   All causes together are number 0. They leave out the further causes, which repeat deaths of the broad ones. #}
{% macro is_of_cause(terms, figure) -%}
    cast({{ terms }}.cause_number is not distinct from {{ figure }} or ({{ figure }} = 0 and not {{ terms }}.is_further) as int)
{%- endmacro %}
