{% call released() %}
    select * from {{ ref('regional_exclusions') }}
{% endcall %}
