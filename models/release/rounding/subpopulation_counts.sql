-- A fitted ratio can't be recomputed from rounded counts, so it needs ten times the threshold.
select
    *,
    {{ key_of(['period', 'sex', 'level', 'age'], 'people') }} as people_key,
    sum(people) over same_age as all_people,
    sum(people_key) over same_age as all_people_key,
    coalesce(fewest_deaths < 10 * {{ release_rules().least }}, false) as is_thin
from {{ ref('subpopulation_fits') }}
window same_age as (partition by period, sex, breakdown, age)
