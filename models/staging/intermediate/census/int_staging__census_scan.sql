-- The census, read once and stored compactly. One row for each person, and one for each distinct core and detail. These
-- are unit records.
--
-- A person is stored as an id and two numbers. The core stands for the columns that fix a survivor's weight, and the
-- detail for all other columns. A model can make only one table, so the texts behind those numbers are rows of it too:
-- they are the rows that have `texts`.
{%- set plan = plan() %}
{%- set census = raw_input(plan, 'census') %}
{%- set kept = census.columns | selectattr('kind', 'eq', 'kept') | list + census_dates(plan) %}
{%- set kept = kept | map(attribute='id') | list %}

with people as (
    select
        {%- for part, columns in census_parts(plan).items() %}
        concat(''{% for column in columns if column.present %}, chr(31), {{ column.id }}{% endfor %}) as {{ part }}_texts,
        {%- endfor %}
        {%- for id in kept %}
        {{ id }},
        {%- endfor %}
        {{ clean_id('census_id') }} as census_id
    from ({{ input_text(census, numbered=false, absent='chr(30)') }}) as raw
),

cores as (
    select
        core_texts,
        cast(row_number() over (order by core_texts) as int) as core
    from people
    group by core_texts
),

details as (
    select
        detail_texts,
        cast(row_number() over (order by detail_texts) as int) as detail
    from people
    group by detail_texts
)

select
    people.census_id,
    cores.core,
    details.detail,
    {%- for id in kept %}
    people.{{ id }},
    {%- endfor %}
    cast(null as string) as texts
from people
left join cores on people.core_texts = cores.core_texts
left join details on people.detail_texts = details.detail_texts

union all

select
    null as census_id,
    core,
    null as detail,
    {%- for id in kept %}
    null as {{ id }},
    {%- endfor %}
    core_texts as texts
from cores

union all

select
    null as census_id,
    null as core,
    detail,
    {%- for id in kept %}
    null as {{ id }},
    {%- endfor %}
    detail_texts as texts
from details
