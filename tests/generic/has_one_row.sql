{% test has_one_row(model) %}
    select count(*) as found from {{ census_mortality.tested_model().render() }}
    having count(*) <> 1
{% endtest %}
