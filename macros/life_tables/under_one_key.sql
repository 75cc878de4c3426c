{# Whole populations and sub-populations under one key. A population's reference is the total. #}
{% macro under_one_key(populations, subpopulations, functions='age, lx, ex') %}
    select
        source,
        period,
        sex,
        {{ population_breakdown() }} as breakdown,
        {{ population_level() }} as level,
        'all' as reference_breakdown,
        'all' as reference_level,
        false as rejects_trend,
        {{ functions }}
    from {{ populations }}

    union all

    select
        'subpopulation' as source,
        period,
        sex,
        breakdown,
        level,
        breakdown as reference_breakdown,
        reference_level,
        rejects_trend,
        {{ functions }}
    from {{ subpopulations }}
{% endmacro %}


{% macro population_breakdown() -%}
    case
        when region = 'all' and population_group = 'all' then 'all'
        when region = 'all' then 'population_group'
        when population_group = 'all' then 'region'
        else 'population_group_region'
    end
{%- endmacro %}


{% macro population_level() -%}
    coalesce(nullif(concat_ws(':', nullif(population_group, 'all'), nullif(region, 'all')), ''), 'all')
{%- endmacro %}
