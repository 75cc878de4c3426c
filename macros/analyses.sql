{# Deaths, and the percentage linked, by an age, sex and each coding of ethnicity. #}
{% macro linkage_by_ethnicity(age, name) %}
    {%- set ids = plan().variables.ids %}
    {%- for coding in ['ethnicity'] + (['sole_ethnicity'] if 'sole_ethnicity' in ids else []) %}
    {{ 'union all' if not loop.first }}
    select
        cohort,
        '{{ coding }}' as coding,
        {{ age }} as {{ name }},
        sex,
        {{ ids.get(coding, 'ethnicity') }} as ethnic_group,
        sum(n) as actual_deaths,
        round(100 * sum(n * cast(linked as int)) / sum(n)) as percent_linked
    from {{ ref('input_deaths') }}
    where ethnic_group <> 'missing'
    group by all
    {%- endfor %}
    order by all
{% endmacro %}
