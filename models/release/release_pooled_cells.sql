{% call released() %}
    select * from {{ ref('int_release__pooled_rows') }}
{% endcall %}
