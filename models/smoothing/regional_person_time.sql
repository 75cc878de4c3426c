{%- set plan = plan() %}
{%- set years = plan.settings.weighting or 'unweighted' -%}

with lived as (
    {{ regional_rows(plan, ref('person_time'), 'age', 'cell_set = ' ~ regional_cell_set(plan)) }}
)

select
    {{ regional_cell() }},
    first_age || case when last_age < 999 then '-' || last_age else '+' end as age_group,
    (first_age + least(last_age, 104) + 1) / 2 as middle_age,
    ethnicity_order,
    income_order,
    {{ floored_years('sum(' ~ years ~ ' * died::int)', 'sum(' ~ years ~ ' * (not died)::int)') }} as person_years
from lived
group by all
having sum(unweighted) > 0
