-- Linked, actual and weighted deaths by sex and age.
select
    cohort,
    sex,
    age_band,
    sum(n * unweighted) as linked_deaths,
    sum(n) as actual_deaths,
    {%- for weighting in weights() %}
    round(sum(n * {{ weighting }})) as {{ weighting }}{{ ',' if not loop.last }}
    {%- endfor %}
from {{ ref('weighted_deaths') }}
group by all
order by all
