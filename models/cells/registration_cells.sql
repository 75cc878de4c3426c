-- Death registrations, counted for each population group: all of them, those in the group, and those that don't say.
-- One row for each population group, period, sex, age and region.
-- depends_on: {{ ref('build_info') }}
{%- for column in [{'name': 'all', 'id': 'true'}] + group_answers(plan()) %}
{{ 'union all' if not loop.first }}
select
    {{ sql_text(column.name) }} as population_group,
    period,
    sex,
    age,
    region,
    cast(sum(n) as bigint) as n,
    cast(sum(case when {{ column.id }} then n else 0 end) as bigint) as members,
    cast(sum(case when {{ column.id }} is null then n else 0 end) as bigint) as unknown
from {{ ref('stg_death_registrations') }}
group by period, sex, age, region
{%- endfor %}
