{%- set settings = plan().settings.copy() %}
{%- for name in ['data_dir', 'input_tables', 'column_names'] %}{% do settings.pop(name, none) %}{% endfor %}

{% call released(safe=['format_version', 'product_version', 'started_at', 'settings', 'synthetic']) %}
    select * replace ({{ sql_text(tojson(settings)) }} as settings) from {{ ref('build_info') }}
{% endcall %}
