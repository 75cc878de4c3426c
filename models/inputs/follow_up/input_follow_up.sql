-- The follow-up file, typed. Each date is also a decimal year, as in year_of_birth; one given as such is only that.
-- Numbering the rows would keep the reading to one core, so each has a row_key, by which its faults are found again.
{%- set input = input_plan(plan(), 'follow_up') %}

{{ typed_rows('follow_up', input.columns, keyed_text(input, numbered=false), ['file', 'row_key']) }}
