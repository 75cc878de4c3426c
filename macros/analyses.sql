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
    from {{ ref('stg_deaths') }}
    where ethnic_group <> 'missing'
    group by all
    {%- endfor %}
    order by all
{% endmacro %}


{# The vars of an analysis are read by no build, so they are checked here. #}
{% macro chosen_var(name, default, choices) %}
    {% set value = var(name, default) %}
    {% if value not in choices %}{{ refuse_var(name, 'one of: ' ~ choices | join(', '), value) }}{% endif %}
    {{ return(value) }}
{% endmacro %}


{% macro range_var(name, default) %}
    {% set value = var(name, default) | string %}
    {% set match = modules.re.fullmatch('all|([0-9]{1,3})(?:-([0-9]{1,3})|[+])?', value) %}
    {% if not match or (match.group(2) and match.group(1) | int > match.group(2) | int) %}
        {{ refuse_var(name, 'a range such as 25-64, 65+ or 2', value) }}
    {% endif %}
    {{ return(value) }}
{% endmacro %}


{% macro refuse_var(name, wanted, value) %}
    {{ exceptions.raise_compiler_error('settings, var ' ~ name ~ ': must be ' ~ wanted ~ ' ("' ~ value ~ '")') }}
{% endmacro %}
