{% test has_no_warnings(model) %}
{{ config(severity='warn') }}
    select * from {{ census_mortality.tested_model() }}
{% endtest %}
