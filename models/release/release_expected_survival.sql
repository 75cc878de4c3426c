{% call released(prob='exp(-coarse(rate))') %}
    select * from {{ ref('expected_survival') }}
{% endcall %}
