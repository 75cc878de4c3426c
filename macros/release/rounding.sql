{# Unbiased random rounding: a multiple of the base stays, and any other count goes up with a chance in proportion to its
   remainder. Under rounding: nearest, every draw is a half. A key with no draw gives null, and so releases nothing. #}
{% macro rounded(count, key, base='rules.base') -%}
    if(rules.rounding = 'none', {{ count }}, ({{ base }}) * floor(round({{ count }}, 6) / ({{ base }}) + (
        select draws.draw from {{ ref('int_release__rounding_draws') }} as draws
        where draws.cell_key = ({{ key }}) % {{ key_modulus() }}
    )))
{%- endmacro %}


{# Person-years go to a multiple of the base times the years of follow-up, which hides a count of people.
   `scale` is that of int_release__weight_scales. #}
{% macro rounded_years(key, follow_up_years, scale=1) -%}
    {%- set base = 'rules.base * ceil(' ~ follow_up_years ~ ') * ' ~ scale -%}
    greatest({{ rounded('person_years', key, base) }},
        case when person_years > 0 and rules.rounding <> 'none' then {{ base }} end)
{%- endmacro %}


{# A weighted count is the rounded count times the mean weight. If it equals an actual count, it is rounded as that is. #}
{% macro rounded_weighted(weighted, exact_count, shown_count, key, scale=1) -%}
    case when abs({{ weighted }} - {{ exact_count }}) < 1e-6 then {{ shown_count }}
    when {{ shown_count }} is not null then coalesce(
        (
            select min(actual.counts['actual_deaths']) from {{ ref('int_release__row_bases') }} as actual
            where actual.linked_key = {{ key }} % {{ key_modulus() }}
                and abs(actual.exact_counts['actual_deaths'] - {{ weighted }}) < 0.01
        ),
        as_count(carried({{ weighted }}, {{ exact_count }}, {{ shown_count }}, {{ shown_count }}) / least({{ scale }}, 1))
        * least({{ scale }}, 1)
    ) end
{%- endmacro %}


{# What stands in for the blank deaths of a life table: those that `expected` gives, scaled to the bands that are shown. #}
{% macro stand_in(shown, expected, table) -%}
    capped(
        {{ expected }} * sum(coalesce({{ shown }}, least({{ expected }}, rules.threshold / 3))) over ({{ table }})
        / nullif(sum({{ expected }}) over ({{ table }}), 0)
    )
{%- endmacro %}


{# Whether a life table can be made: most of its deaths are shown, and few are blank only to hide others. A stand-in is
   for a small count, and would be far too low for those. #}
{% macro is_mostly_shown(filled, table) -%}
    coalesce(
        sum(shown) over ({{ table }}) >= greatest(sum({{ filled }}) over ({{ table }}) / 2, 20 * sum(hidden) over ({{ table }})),
        false
    )
{%- endmacro %}


{% macro stand_in_note() %}{{ return("'Some age groups had too few deaths to publish, so typical death rates were used for them'") }}{% endmacro %}


{# A rough curve of death rates by age: infants', a constant, and Gompertz's law. Only its shape matters. #}
{% macro usual_rate(age, end_age) -%}
    least(0.0002 + 0.00003 * exp(0.095 * ({{ age }} + least({{ end_age }}, {{ age }} + 12)) / 2)
        + if({{ age }} = 0, 0.004 / {{ end_age }}, 0), 0.6)
{%- endmacro %}


{# Counts have person-years and no people, so those of a period are taken to be of three years at least. #}
{% macro years_of_counts(period) -%}
    greatest((select years.last_year - years.first_year + 1 from {{ ref('int_staging__periods') }} as years
        where years.period = {{ period }}), 3)
{%- endmacro %}
