-- The one reading of the census. Each person is stored as an id and two numbers, core and detail, which
-- stand for combinations of texts. A model makes one table, so those combinations are rows of it too:
-- the ones that have `texts`.
{%- set plan = plan() %}
{%- set census = input_plan(plan, 'census') %}
{%- set kept = census.columns | selectattr('kind', 'eq', 'kept') | list + census_dates(plan) %}
{%- set kept = kept | map(attribute='id') | list %}

with everyone as (
    select
        {%- for part, columns in census_parts(plan).items() %}
        concat_ws(chr(31), ''{% for column in columns if column.present %}, {{ column.id }}{% endfor %}) as {{ part }}_texts,
        {%- endfor %}
        {%- for id in kept %}
        {{ id }},
        {%- endfor %}
        {{ 'coalesce(try_cast(n as double), 1e0)' if has_column(plan, 'census', 'n') else '1e0' }} as people,
        {{ clean_id('census_id') }} as census_id
    from ({{ input_text(census, numbered=false, absent='chr(30)') }}) as raw
),

cores as (
    select
        core_texts,
        count(*) as records,
        sum(people) as people,
        cast(row_number() over (order by core_texts) as int) as core
    from everyone
    group by core_texts
),

details as (
    select
        detail_texts,
        count(*) as records,
        sum(people) as people,
        cast(row_number() over (order by detail_texts) as int) as detail
    from everyone
    group by detail_texts
)

select
    everyone.census_id,
    cores.core,
    details.detail,
    {%- for id in kept %}
    everyone.{{ id }},
    {%- endfor %}
    cast(null as string) as texts,
    cast(null as bigint) as records,
    cast(null as double) as people
from everyone
left join cores on everyone.core_texts = cores.core_texts
left join details on everyone.detail_texts = details.detail_texts

union all

select
    null as census_id,
    core,
    null as detail,
    {%- for id in kept %}
    null as {{ id }},
    {%- endfor %}
    core_texts as texts,
    records,
    people
from cores

union all

select
    null as census_id,
    null as core,
    detail,
    {%- for id in kept %}
    null as {{ id }},
    {%- endfor %}
    detail_texts as texts,
    records,
    people
from details
