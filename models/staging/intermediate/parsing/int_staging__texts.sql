-- The distinct texts that the inputs hold, with the rules of their columns. One row for each input, column and text.
--
-- Each text is parsed once, however many rows hold it. That makes validation cheap, since a census of any size has only
-- a few hundred distinct texts.
-- noqa: disable=LT02
{%- set plan = plan() %}
{%- set tables = [] %}
{%- for name in inputs_parsed_together() %}
    {%- set input = raw_input(plan, name) %}
    {%- if input.sources and name != 'census' %}
        {%- set size = 'n' if has_column(plan, name, 'n') else 'person_years' if has_column(plan, name, 'person_years') %}
        {%- set people = 'try_cast(' ~ size ~ ' as double)' if size else 0 if name == 'mortality_counts' else 1 %}
        {%- do tables.append([name, input.columns, input_text(input, numbered=false), 1, people]) %}
    {%- endif %}
{%- endfor %}
{%- for part, columns in census_parts(plan).items() %}
    {%- do tables.append(['census', columns, counted_census_texts(plan, part), 'records', 'people']) %}
{%- endfor %}
{%- set ids = input_plan(plan, 'census').columns | selectattr('kind', 'eq', 'id') | list %}
{%- set scan = 'select * from ' ~ ref('int_staging__census_scan') %}
{%- do tables.extend([['census', census_dates(plan), scan, 1, 1], ['census', ids, scan ~ " where census_id like '#%'", 1, 1]]) %}

-- noqa: enable=LT02
-- A category that is this far past the limit on levels is refused without being parsed.
select
    *,
    kind in ('label', 'choice', 'yes_no') and distinct_texts > 20 * {{ plan.most_levels or 0 }} as is_overgrown
from ({{ distinct_texts(plan, tables) }}) as texts
