{# A message may quote a record, or name a cell that has no linked death. #}
{% call released(safe=['topic', 'cohort', 'kind']) %}
    select distinct topic, cohort, kind from {{ ref('build_warnings') }}
{% endcall %}
