select
    'inputs' as topic,
    cast(null as int) as cohort,
    'An input was read with a warning' as kind,
    message
from {{ ref('input_problems') }}
{%- for topic, table in {
    'weights': 'weight', 'rates': 'rate', 'life_tables': 'life_table', 'smoothing': 'smoothing', 'release': 'release'
}.items() %}
union all
select
    '{{ topic }}' as topic,
    cohort,
    kind,
    message
from {{ ref(table ~ '_warnings') }}
{%- endfor %}
order by all
