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
