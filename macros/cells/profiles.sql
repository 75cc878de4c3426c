{# {name: column} of the variables that a profile can have; with `is_base`, those that are columns of the census. #}
{% macro profile_columns(plan, is_base=false) %}
    {% set left_out = ['age_group', 'age_band'] %}
    {% if is_base %}{% do left_out.extend(['deprivation_group', 'deprivation_quintile'] + plan.variables.groupings | list) %}{% endif %}
    {{ return(dict({'sex': 'sex'}, **columns_of(plan, plan.variables.on_census | reject('in', left_out)))) }}
{% endmacro %}


{# A census column, in a query that has int_staging__census_cores as cores and int_staging__census_details as details. #}
{% macro census_column(id) -%}
    {{ 'cores' if id in ('sex', 'ethnicity', 'deprivation', 'rurality') else 'details' }}.{{ id }}
{%- endmacro %}


{# Those columns of cores, or of details, that a tabulation has, each followed by a comma. #}
{% macro served_columns(plan, served, table) -%}
    {%- for name, id in profile_columns(plan, is_base=true).items() if name in served and census_column(id).startswith(table) -%}
        {{ census_column(id) }},{{ ' ' }}
    {%- endfor -%}
{%- endmacro %}


{# A variable's level where the tabulation has that variable, and else ''. #}
{% macro tabulated(plan, name, level, tabulation) -%}
    case
        when {{ tabulation }} in (0{% for served in plan.variables.tabulations %}{% if name in served %}, {{ loop.index }}{% endif %}{% endfor %})
            then {{ level }}
        else ''
    end
{%- endmacro %}


{# The group of a level, under a grouping of the var groupings or of the lookup default_groupings. #}
{% macro grouped_level(grouping, level) -%}
    case
        when {{ level }} = '' then ''
        {%- for group, levels in grouping.groups.items() %}{% for member in levels %}
        when lower({{ level }}) = lower({{ sql_text(member) }}) then {{ sql_text(group) }}
        {%- endfor %}{% endfor %}
        when {{ level }} like 'missing (%' then 'missing'
        when {{ level }} <> 'missing' then {{ level if grouping.otherwise is none else sql_text(grouping.otherwise) }}
        else {{ level }}
    end
{%- endmacro %}


{# The condition that a row of `profiles` is that of the death record `deaths`. #}
{% macro is_record_profile(plan, profiles, deaths) -%}
    {{ profiles }}.coding = 'death_record'
    {%- for id in columns_of(plan, plan.variables.on_both).values() %} and {{ profiles }}.{{ id }} = {{ deaths }}.{{ id }}{% endfor %}
{%- endmacro %}
