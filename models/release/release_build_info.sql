{% call released() %}
    -- Two vars list levels by name, and some level may be too small to name.
    select
        info.* replace (
            if(
                exists (select 1 from {{ small_levels() }}),
                cast(json_merge_patch(given.releasable_settings, '{"groupings": null, "regional_ethnicities": null}') as string),
                given.releasable_settings
            ) as settings
        )
    from {{ ref('build_info') }} as info
    cross join {{ ref('settings') }} as given
{% endcall %}
