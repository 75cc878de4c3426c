{% call released(safe=['cohort', 'reason'], counts={'people': 'people_key', 'linked_deaths': 'linked_key'}) %}
    select * from {{ ref('regional_omissions') }}
{% endcall %}
