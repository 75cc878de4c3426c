{% macro stratum_variables() %}
    {{ return(['age_band', 'sex', 'ethnicity', 'deprivation', 'rurality', 'cause']) }}
{% endmacro %}


{# The report's two-level rurality. #}
{% macro urban_or_rural(rurality) -%}
    case when {{ rurality }} = 'minor_urban' then 'urban' else {{ rurality }} end
{%- endmacro %}


{# The label that a rule gives a level: its own if the rule is blank, else the item that holds it.
   Null if the rule doesn't cover the level. #}
{% macro ruled_level(level, rule) -%}
    case
        when {{ rule }}.item is null then {{ level }}
        when {{ rule }}.item = 'all' then 'all'
        when {{ rule }}.item = lower({{ level }}) and {{ rule }}.member = {{ rule }}.item then {{ level }}
        when {{ rule }}.member = lower({{ level }}) then {{ rule }}.item
    end
{%- endmacro %}


{# A stratum's name from its levels. A variable that the cohort lacks is left out. #}
{% macro stratum_name(prefix='') -%}
    concat_ws(
        ', '
        {%- for variable in stratum_variables() %},
        case
            when has_{{ variable }} and {{ prefix }}{{ variable }} in ('all', 'missing')
                then '{{ variable | replace("_band", "") }} ' || {{ prefix }}{{ variable }}
            when has_{{ variable }}
                then '{{ {"age_band": "age ", "deprivation": "deprivation "}.get(variable, "") }}' || {{ prefix }}{{ variable }}
        end
        {%- endfor %}
    )
{%- endmacro %}
