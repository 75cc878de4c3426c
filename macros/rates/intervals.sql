{% macro z95() %}{{ return('1.959963984540054e0') }}{% endmacro %}


{# The 97.5% point of Student's t. From 5 degrees of freedom, Fisher's expansion is good to 4 figures. #}
{% macro t95(freedom) -%}
    {%- set z = z95() -%}
    case {{ freedom }}
        when 1 then 12.7062047 when 2 then 4.3026527 when 3 then 3.1824463 when 4 then 2.7764451
        else {{ z }} + ({{ z }} ** 3 + {{ z }}) / 4 / {{ freedom }}
            + (5 * {{ z }} ** 5 + 16 * {{ z }} ** 3 + 3 * {{ z }}) / 96 / {{ freedom }} ** 2
            + (3 * {{ z }} ** 7 + 19 * {{ z }} ** 5 + 17 * {{ z }} ** 3 - 15 * {{ z }}) / 384 / {{ freedom }} ** 3
            + (79 * {{ z }} ** 9 + 776 * {{ z }} ** 7 + 1482 * {{ z }} ** 5 - 1920 * {{ z }} ** 3 - 945 * {{ z }}) / 92160 / {{ freedom }} ** 4
    end
{%- endmacro %}


{# The 2.5% or 97.5% point of a gamma distribution of scale 1; `side` is low or high.
   DuckDB has no such function. From a shape of 20 the Cornish-Fisher expansion is good to
   7 figures; below that, Newton's method on the series of the incomplete gamma refines it. #}
{% macro gamma_quantile(shape, side) -%}
    {%- set z = '(' ~ ('-' if side == 'low' else '') ~ z95() ~ ')' -%}
    {%- set p = '0.025e0' if side == 'low' else '0.975e0' -%}
    {%- set expansion -%}
        ({{ shape }} + {{ z }} * sqrt({{ shape }}) + ({{ z }} ** 2 - 1) / 3
        + ({{ z }} ** 3 - 7 * {{ z }}) / 36 / sqrt({{ shape }})
        - (3 * {{ z }} ** 4 + 7 * {{ z }} ** 2 - 16) / 810 / {{ shape }}
        + (9 * {{ z }} ** 5 + 256 * {{ z }} ** 3 - 433 * {{ z }}) / 38880 / {{ shape }} ** 1.5
        + (12 * {{ z }} ** 6 - 243 * {{ z }} ** 4 - 923 * {{ z }} ** 2 + 1472) / 204120 / {{ shape }} ** 2)
    {%- endset -%}
    {%- set series -%}
        list_reduce(cast(range({{ 29 if side == 'low' else 54 }}, 0, -1) as double[]), lambda rest, k: 1 + x / ({{ shape }} + k) * rest, 1e0)
    {%- endset -%}
    case
        when {{ shape }} >= 20 then {{ expansion }}
        {%- if side == 'low' %}
        when {{ shape }} between 0 and 0.02 then 0  -- under 1e-80, where the steps would underflow
        {%- endif %}
        when {{ shape }} > 0 then list_reduce(
            [0e0, 0e0, 0e0, 0e0],
            lambda x, step: list_transform(
                [{{ series }}],
                lambda total: x * exp(
                    total / {{ shape }} * (ln({{ p }} / total) + x - {{ shape }} * ln(x) + lgamma({{ shape }} + 1))
                )
            )[1],
            greatest(
                case when {{ shape }} >= 0.7 then {{ expansion }} else 1e-300 end,
                exp((ln({{ p }}) + lgamma({{ shape }} + 1)) / {{ shape }})
            )
        )
        when {{ shape }} = 0 then 0
    end
{%- endmacro %}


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
        when weighting <> 'survey' or not coalesce({{ estimate }} > 0, false) then {{ limits }}_{{ side }}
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


{% macro why_unknown(cause_number=0) -%}
    'It rests on a count that is suppressed or absent'
    || if({{ cause_number }} >= {{ first_further_cause() }}, ', or on deaths whose code or age band can''t tell this cause', '')
{%- endmacro %}


{% macro unbounded_rii() %}{{ return('The fitted line could reach 0, so the RII has no upper limit') }}{% endmacro %}


{% macro unbounded_change() %}{{ return('One of the two RIIs has no upper limit, so the change lacks a limit') }}{% endmacro %}


{# Whether an estimate lies outside its interval, or only some of the three are null. #}
{% macro outside_interval(name) -%}
    {%- set high = name ~ '_high' %}
    {%- if name == 'rii' %}{% set high = "if(contains(note, '" ~ unbounded_rii() ~ "'), rii, rii_high)" %}{% endif %}
    not coalesce(
        isfinite({{ high }}) and {{ name }}_low <= {{ name }} + 1e-9 and {{ name }} <= {{ high }} + 1e-9,
        coalesce({{ name }}, {{ name }}_low, {{ name }}_high) is null
    )
{%- endmacro %}
