-- The mean weight of people with no linked death, by sex, age and ethnicity.
select
    cohort,
    sex,
    age_band,
    ethnicity
    {%- for weighting in weights() %},
    round(sum({{ weighting }}) / sum(unweighted), 4) as {{ weighting }}
    {%- endfor %}
from {{ ref('survivor_cells') }}
where cell_set = 0 and is_followed
group by all
order by all
