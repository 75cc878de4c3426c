{% call released(safe=['format_version', 'product_version', 'started_at', 'settings', 'synthetic']) %}
    select info.* replace (given.releasable_settings as settings)
    from {{ ref('build_info') }} as info
    cross join {{ ref('settings') }} as given
{% endcall %}
