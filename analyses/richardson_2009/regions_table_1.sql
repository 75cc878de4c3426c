-- Deaths and person-years in each region, and the percentage of the person-years in each group.
with parts as (
    unpivot {{ ref('regional_cells') }} on sex, ethnicity, income into name variable value level
)

select
    cohort,
    region,
    variable,
    level,
    sum(sum(linked_deaths)) over same_region as linked_deaths,
    round(sum(sum(deaths)) over same_region, 1) as weighted_deaths,
    round(sum(sum(person_years)) over same_region, 1) as all_person_years,
    round(100 * sum(person_years) / all_person_years, 1) as percent
from parts
group by cohort, region, variable, level
window same_region as (partition by cohort, region, variable)
order by cohort, region, variable, level
