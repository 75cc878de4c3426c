-- The mean weight of people with no linked death, by sex, age and ethnicity.
select
    cells.cohort,
    cells.sex,
    ages.age_band,
    coalesce(levels.level, 'missing') as ethnicity,
    {%- for weighting in weights() %}
    round(
        sum(cells.survivors) filter (cells.weighting = '{{ weighting }}') / sum(cells.survivors) filter (cells.weighting = 'unweighted'), 4
    ) as {{ weighting }}{{ ',' if not loop.last }}
    {%- endfor %}
from {{ ref('survivor_cells') }} as cells
inner join {{ ref('single_ages') }} as ages on cells.entry_age = ages.age
left join {{ ref('profile_levels') }} as levels on cells.profile = levels.profile and levels.variable = 'ethnicity'
where cells.tabulation = 1 and cells.is_followed
group by all
order by all
