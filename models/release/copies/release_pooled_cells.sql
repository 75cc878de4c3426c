{% call released(
    safe=['cohort', 'weighting', 'cell', 'pooled_into', 'reason'],
    counts={'actual_deaths': 'actual_key', 'linked_deaths': 'linked_key'}
) %}
    select * from {{ ref('pooled_counts') }}
{% endcall %}
