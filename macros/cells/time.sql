{# The time lived after a given number of `birthdays`, from `start` to `end` years into the follow-up, by someone
   who entered it `age_fraction` of the way through a year of age. #}
{% macro years_in_slice(start, end) -%}
    {%- set years = 'least(' ~ end ~ ', birthdays + 1 - age_fraction) - greatest(' ~ start ~ ', birthdays - age_fraction)' -%}
    case when {{ years }} > 1e-9 then {{ years }} else 0e0 end
{%- endmacro %}


{% macro birthdays_by(years) -%}
    cast(floor({{ years }} + age_fraction + 1e-11) as int)
{%- endmacro %}


{# A sum that is null if any term is, where SQL's own would pass over it. #}
{% macro whole_sum(term) -%}
    case when count({{ term }}) = count(*) then sum({{ term }}) end
{%- endmacro %}


{# DuckDB's weighted_avg can't run over a window. #}
{% macro weighted_mean(value, weight, window) -%}
    sum({{ weight }} * {{ value }}) over {{ window }} / nullif(sum({{ weight }}) over {{ window }}, 0)
{%- endmacro %}


{# Person-years, where weighted deaths may outnumber the people: then no one is taken to survive. #}
{% macro floored_years(person_years, years_of_dead) -%}
    case when {{ person_years }} - {{ years_of_dead }} < 1e-6 then {{ years_of_dead }} else {{ person_years }} end
{%- endmacro %}


{# From this age on, a table of counts may have cells with no one in them. #}
{% macro oldest_ages() %}{{ return(85) }}{% endmacro %}


{# Where a cohort starts at 30 or later, its first ten years of age, in whole five-year bands, end here. #}
{% macro end_of_entry(first_age) -%}
    if({{ first_age }} >= 30, ({{ first_age }} + 14) // 5 * 5, {{ first_age }})
{%- endmacro %}


{# The ends of a range written 25-64, 65+ or all. #}
{% macro first_age_of(age_range) -%}
    coalesce(try_cast(regexp_extract({{ age_range }}, '^[0-9]+') as int), 0)
{%- endmacro %}


{% macro last_age_of(age_range) -%}
    coalesce(try_cast(regexp_extract({{ age_range }}, '[0-9]+$') as int), 999)
{%- endmacro %}


{% macro is_in_range(age, age_range) -%}
    {{ age }} between {{ first_age_of(age_range) }} and {{ last_age_of(age_range) }}
{%- endmacro %}
