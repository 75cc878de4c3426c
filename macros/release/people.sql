{# The people who were due to be followed at some age of a span, from the span's rows of int_release__people_by_age.
   `age` puts those rows in order. #}
{% macro people_in_span(age='age') -%}
    sum(entering) + arg_min(continuing, {{ age }})
{%- endmacro %}


{# The levels with too few people to name. #}
{% macro small_levels() -%}
    (
        select * from {{ ref('variable_levels') }} as levels
        where levels.people / if(levels.design = 'counts', {{ years_of_counts('levels.cohort') }}, 1)
            < (select rules.threshold from {{ ref('int_release__settings') }} as rules)
    )
{%- endmacro %}


{# Counts have person-years and no people, so those of a period are taken to be of three years at least. #}
{% macro years_of_counts(period) -%}
    greatest((select years.last_year - years.first_year + 1 from {{ ref('int_staging__periods') }} as years
        where years.period = {{ period }}), 3)
{%- endmacro %}


{# A rough curve of death rates by age: infants', a constant, and Gompertz's law. It owes nothing to who died. #}
{% macro usual_rate(age, end_age) -%}
    least(0.0002 + 0.00003 * exp(0.095 * ({{ age }} + least({{ end_age }}, {{ age }} + 12)) / 2)
        + if({{ age }} = 0, 0.004 / {{ end_age }}, 0), 0.6)
{%- endmacro %}


{# The fewest deaths that a figure needs, to leave without being moved. #}
{% macro many_deaths() %}{{ return(20) }}{% endmacro %}
