-- depends_on: {{ ref('build_info') }}
select
    period,
    sex,
    age,
    region,
    maori,
    pacific,
    asian,
    european_or_other,
    cast(sum(n) as bigint) as n
from {{ ref('input_death_registrations') }}
group by all
