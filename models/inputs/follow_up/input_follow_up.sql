-- The follow-up file, typed. Each date is also a decimal year, as in year_of_birth; one given as such is only that.
{%- set input = input_plan(plan(), 'follow_up') %}

{{ typed_rows('follow_up', input.columns, input_text(input)) }}
