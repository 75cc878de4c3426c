-- The follow_up input, typed. One row for each row of the input. These are unit records.
--
-- Each date is also given as a decimal year, as in year_of_birth. Numbering the rows would keep the reading to one
-- core, so each row has a row_key instead, by which its faults are found again.
{%- set input = staged_input(source('census_mortality', 'follow_up')) %}
{%- set values = ref('int_staging__values') %}
{%- set typed = typed_rows('follow_up', input.columns, keyed_text(input, numbered=false), ['file', 'row_key']) %}

{%- if rows_of(values, 'select 1 from ' ~ values ~ " where input = 'follow_up' and is_month limit 1") %}
{%- set events = ['birth', 'entry', 'death', 'exit'] %}

-- A date with no day is the 15th, or the nearest day to it that keeps it in order with the exact dates of its month.
with typed as (
    {{ typed }}
),

ordered as (
    select
        *
        {%- for event in events %}{% set day = 'date_of_' ~ event %},
        least(
            greatest({{ day }}{% for other in events[:loop.index0] %}, {{ exact_day(other, day) }}{% endfor %}, null)
            {%- for other in events[loop.index:] %}, {{ exact_day(other, day) }}{% endfor %}, null
        ) as day_of_{{ event }}
        {%- endfor %}
    from typed
)

select
    file,
    row_key
    {%- for column in input.columns %}{% for name in typed_columns(column) %}{% set event = name.split('_of_')[-1] %},
    {%- if name.startswith(('date_of_', 'year_of_')) %}
    case
        when is_month_of_{{ event }} then {{ year_of('day_of_' ~ event) if name.startswith('year') else 'day_of_' ~ event }}
        else {{ name }}
    end as
    {%- endif %} {{ name }}
    {%- endfor %}{% endfor %}
from ordered
{%- else %}
{{ typed }}
{%- endif %}
