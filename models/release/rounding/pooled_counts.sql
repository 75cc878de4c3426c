-- A cell's name shows that someone of its kind died, so the small ones share a row for each reason.
{%- set is_large = 'linked_deaths >= ' ~ release_rules().least %}

select
    cohort,
    weighting,
    case when {{ is_large }} then cell else 'all smaller cells (' || reason || ')' end as cell,
    case when {{ is_large }} then pooled_into end as pooled_into,
    reason
    {%- for column in ['actual_deaths', 'linked_deaths', 'actual_key', 'linked_key'] %},
    sum({{ column }}) as {{ column }}
    {%- endfor %}
from {{ ref('pooled_tallies') }}
group by all
