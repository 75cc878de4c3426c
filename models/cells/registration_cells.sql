-- depends_on: {{ ref('build_info') }}
select
    period,
    sex,
    age,
    region,
    {%- for name in ethnic_indicators(plan()) %}
    {{ name }},
    {%- endfor %}
    cast(sum(n) as bigint) as n
from {{ ref('input_rows') }}
where input = 'death_registrations'
group by all
