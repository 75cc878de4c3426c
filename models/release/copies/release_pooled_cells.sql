{% call released() %}
    select * from {{ ref('pooled_rows') }}
{% endcall %}
