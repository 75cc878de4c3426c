{% call released() %}
    select *, name as cell from {{ ref('int_release__stratum_rows') }}
    where basis = 'pooled'
{% endcall %}
