{# A date as a decimal year, in which every year has 365.25 days. #}
{% macro year_of(day) -%}
    (1970 + {{ days_between("date '1970-01-01'", day) }} / 365.25e0)
{%- endmacro %}


{# Birthdays passed, by the calendar. #}
{% macro completed_years(birth, day) -%}
    (year({{ day }}) - year({{ birth }})
    - case when month({{ day }}) * 32 + day({{ day }}) < month({{ birth }}) * 32 + day({{ birth }}) then 1 else 0 end)
{%- endmacro %}


{# Years of 365.25 days can be a day out at a birthday. This moves an age into the calendar's year of age, if that is known. #}
{% macro within_year(age, completed) -%}
    case
        when {{ age }} < {{ completed }} + 1e-10 then {{ completed }} + 1e-10
        when {{ age }} > {{ completed }} + 1 - 1e-7 then {{ completed }} + 1 - 1e-7
        else {{ age }}
    end
{%- endmacro %}


{# One of a follow-up file's dates, as a message shows it. #}
{% macro given_date(event) -%}
    coalesce(cast(date_of_{{ event }} as string), cast(year_of_{{ event }} as string))
{%- endmacro %}


{% macro a_day() %}{{ return('(1.001e0 / 365.25e0)') }}{% endmacro %}


{# The date of a follow-up file's event, if it was given with its day and is in the same month as `day`. #}
{% macro exact_day(event, day) -%}
    case when not is_month_of_{{ event }} and last_day(date_of_{{ event }}) = last_day({{ day }}) then date_of_{{ event }} end
{%- endmacro %}
