{# Unbiased random rounding: a multiple of the base stays, and any other count goes up with a
   chance in proportion to its remainder. A key with no draw gives null, and so releases nothing. #}
{% macro rounded(count, key, base) -%}
    ({{ base }} * floor(round({{ count }}, 6) / ({{ base }}) + (
        select draws.draw from {{ ref('release_draws') }} as draws
        where draws.cell_key = ({{ key }}) % {{ key_modulus() }}
    )))
{%- endmacro %}


{# A rounded count, or null if it is under the threshold before or after rounding. #}
{% macro shown(count, key, rules) -%}
    {%- set value = rounded(count, key, rules.base) -%}
    case when round({{ count }}, 6) >= {{ rules.least }} and {{ value }} >= {{ rules.least }} then {{ value }} end
{%- endmacro %}


{% macro release_rules() %}
    {% set settings = ' from ' ~ ref('settings') ~ ')' %}
    {{ return({'base': '(select rounding_base' ~ settings, 'least': '(select suppress_below' ~ settings}) }}
{% endmacro %}


{# Three significant figures. The limits of an interval go outwards. #}
{% macro coarsened(name, value) -%}
    {%- set digits = 'cast(2 - floor(log10(greatest(abs(' ~ value ~ '), 1e-30))) as int)' -%}
    {%- set scaled = '(' ~ value ~ ') * power(10e0, ' ~ digits ~ ')' -%}
    round(
        {%- if name.endswith('_low') %}floor({{ scaled }} + 1e-9)
        {%- elif name.endswith('_high') %}ceil({{ scaled }} - 1e-9)
        {%- else %}round({{ scaled }})
        {%- endif %} / power(10e0, {{ digits }}),
        {{ digits }}
    ) + 0e0
{%- endmacro %}


{# An estimate and its limits as they would be had its deaths been `factor` times as many.
   `precision` is how many times as precise its logarithm would be. #}
{% macro moved(name, factor, precision) -%}
    {{ name }} * {{ factor }} as {{ name }}
    {%- for side in ['low', 'high'] %},
    case when {{ name }}_{{ side }} is not null then
        {{ name }} * {{ factor }} * coalesce(power({{ name }}_{{ side }} / nullif({{ name }}, 0), 1 / sqrt({{ precision }})), 1)
    end as {{ name }}_{{ side }}
    {%- endfor %}
{%- endmacro %}


{# One more death moves a posterior's log rate by its variance; rounding is given that effect. #}
{% macro posterior_factor(name, deaths, rounded_deaths) -%}
    greatest(
        1 + ({{ rounded_deaths }} - {{ deaths }})
        * least(power(ln({{ name }}_high / {{ name }}_low) / (2 * {{ z95() }}), 2), 1 / greatest({{ deaths }}, 1)),
        0.3
    )
{%- endmacro %}


{% macro and_limits() %}
    {% set names = [] %}
    {% for name in varargs %}{% do names.extend([name, name ~ '_low', name ~ '_high']) %}{% endfor %}
    {{ return(names) }}
{% endmacro %}


{# The key of a count in a table of registered deaths, which has no unit records to sum over. #}
{% macro count_key(count) -%}
    {{ key_of(["'" ~ count ~ "'", 'period', 'population_group', 'region', 'sex', 'age'], 'round(' ~ count ~ ')') }}
{%- endmacro %}


{# Person-years in such a table go to three times the base: they are usually three times a count. #}
{% macro rounded_exposure(rules) -%}
    greatest(
        {{ rounded('person_years', count_key('person_years'), '3 * ' ~ rules.base) }},
        case when person_years > 0 then 3 * {{ rules.base }} end
    )
{%- endmacro %}
