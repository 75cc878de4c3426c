{%- set plan = plan() -%}

with lived as (
    {{ regional_rows(plan, ref('person_time'), 'age', 'cell_set = ' ~ regional_cell_set(plan)) }}
)

select
    {{ regional_cell() }},
    first_age || case when last_age < 999 then '-' || last_age else '+' end as age_group,
    (first_age + least(last_age, 104) + 1) / 2 as middle_age,
    ethnicity_order,
    income_order,
    sum({{ plan.settings.weighting or 'unweighted' }}) as person_years
from lived
where unweighted > 0
group by all
