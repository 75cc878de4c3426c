-- Linked, actual and weighted deaths by each variable.
select
    cohort,
    variable,
    level,
    linked_deaths,
    actual_deaths,
    {%- for weighting in weights() %}
    round(max(weighted_deaths) filter (weighting = '{{ weighting }}')) as {{ weighting }}{{ ',' if not loop.last }}
    {%- endfor %}
from {{ ref('weight_validation') }}
group by cohort, variable, level, linked_deaths, actual_deaths
order by cohort, variable, try_cast(regexp_extract(level, '^[0-9]+') as int), level
