select
    survivor_cell
    {%- for weighting in weights() %},
    max(case when weighting = '{{ weighting }}' then weight end) as {{ weighting }}
    {%- endfor %}
from {{ ref('survivor_strata') }}
group by survivor_cell
