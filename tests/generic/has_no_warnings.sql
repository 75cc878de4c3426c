{% test has_no_warnings(model) %}
{{ config(severity='warn') }}
    select * from {{ model }}
{% endtest %}
