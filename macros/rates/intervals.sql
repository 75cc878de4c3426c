{# Fay and Feuer's limit for a weighted sum of deaths, by Wilson and Hilferty's approximation. An upper limit allows
   for one more death, which would add at most `most`. #}
{% macro gamma_limit(sum, variance, most, side) -%}
    {%- set most = most if side == 'high' else '0' -%}
    {%- set mean = '(' ~ sum ~ ' + ' ~ most ~ ')' -%}
    {%- set spread = 'coalesce(sqrt(greatest(' ~ variance ~ ', 0) + ' ~ most ~ ' ** 2) / nullif(3 * ' ~ mean ~ ', 0), 0)' -%}
    {{ mean }} * greatest(1 - {{ spread }} ** 2 {{ '-' if side == 'low' else '+' }} {{ z95() }} * {{ spread }}, {{ 0 if side == 'low' else 1 }}) ** 3
{%- endmacro %}


{# A 95% limit for a Poisson count: Byar's from 10 up, as the English public health agencies have
   it, and otherwise the `exact` limit that the caller has computed. #}
{% macro byar_limit(count, exact, side) -%}
    {%- set n = count if side == 'low' else '(' ~ count ~ ' + 1)' -%}
    case
        when {{ count }} >= 10
            then {{ n }} * power(1 - 1 / (9 * {{ n }}) {{ '-' if side == 'low' else '+' }} {{ z95() }} / (3 * sqrt({{ n }})), 3)
        else {{ exact }}
    end
{%- endmacro %}


{% macro reach(variance) -%}
    {{ z95() }} * sqrt(greatest({{ variance }}, 0))
{%- endmacro %}


{# `limits`_low and `limits`_high: as they stand, but for a survey's. #}
{% macro survey_limits(estimate, variance, limits) -%}
    {%- for side, sign, wider in [('low', '-', 'least'), ('high', '', 'greatest')] %}
    {%- set on_log = estimate ~ ' * exp(' ~ sign ~ 'least(' ~ reach(variance) ~ ' / ' ~ estimate ~ ', 3))' %}
    case
        when not is_survey or not coalesce({{ estimate }} > 0, false) then {{ limits }}_{{ side }}
        when linked_deaths < 20 then {{ wider }}({{ on_log }}, {{ limits }}_{{ side }})
        else {{ on_log }}
    end as {{ limits }}_{{ side }}{{ ',' if loop.first }}
    {%- endfor %}
{%- endmacro %}


{# A figure on few deaths may be further above its estimate than its variance says. This is the
   variance to add so that a normal limit reaches its exact one, `high`; from 20 deaths, it is none. #}
{% macro upward_skew(estimate, variance, high) -%}
    case
        when {{ variance }} > 0 and {{ estimate }} ** 2 >= (20 - 1e-6) * {{ variance }} then 0
        else greatest((({{ high }} - {{ estimate }}) / {{ z95() }}) ** 2 - {{ variance }}, 0)
    end
{%- endmacro %}


{# `name`, `name`_low and `name`_high, from an estimate and its variance (of its log, if `on_log`). #}
{% macro with_interval(name, estimate, variance, on_log=false) -%}
    {{ estimate }} as {{ name }},
    {%- if on_log %}
    {{ estimate }} * exp(-least({{ reach(variance) }}, 600)) as {{ name }}_low,
    {{ estimate }} * exp(least({{ reach(variance) }}, 600)) as {{ name }}_high
    {%- else %}
    {{ estimate }} - {{ reach(variance) }} as {{ name }}_low,
    {{ estimate }} + {{ reach(variance) }} as {{ name }}_high
    {%- endif %}
{%- endmacro %}


{# The same for the ratio of the two ends of a straight line, from the variance of its log. Where
   that is as large as 20 deaths' would be, the line's low end may be near 0, and is taken as normal,
   much as in Fieller's interval. If that end could be 0, a ratio above 1 has no upper limit. #}
{% macro with_line_interval(name, estimate, variance) -%}
    {%- set is_precise = variance ~ ' <= 1 / 20' -%}
    {{ estimate }} as {{ name }},
    {{ estimate }} * case
        when {{ is_precise }} or {{ estimate }} >= 1 then exp(-least({{ reach(variance) }}, 600))
        else greatest(1 - {{ reach(variance) }}, 0)
    end as {{ name }}_low,
    {{ estimate }} * case
        when {{ is_precise }} or {{ estimate }} < 1 then exp(least({{ reach(variance) }}, 600))
        when {{ reach(variance) }} < 1 then 1 / (1 - {{ reach(variance) }})
    end as {{ name }}_high
{%- endmacro %}
