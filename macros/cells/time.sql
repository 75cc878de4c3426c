{# The time that someone followed for `years` lives after a given number of birthdays. People are
   taken to be half-way through their year of age on census night. #}
{% macro years_in_slice(years) -%}
    (least({{ years }}, birthdays + 0.5e0) - greatest(0, birthdays - 0.5e0))
{%- endmacro %}


{# Person-years, where weighted deaths may outnumber the people: then no one is taken to survive. #}
{% macro floored_years(person_years, years_of_dead) -%}
    case when {{ person_years }} - {{ years_of_dead }} < 1e-6 then {{ years_of_dead }} else {{ person_years }} end
{%- endmacro %}


{# Whether an age lies in a range written 25-64, 65+ or all. #}
{% macro is_in_range(age, age_range) -%}
    {{ age }} between coalesce(try_cast(regexp_extract({{ age_range }}, '^[0-9]+') as int), 0)
    and coalesce(try_cast(regexp_extract({{ age_range }}, '[0-9]+$') as int), 999)
{%- endmacro %}
