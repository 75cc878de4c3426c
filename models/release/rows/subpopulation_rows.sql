-- A fitted life table can't be made again from rounded counts, so it needs ten times the threshold. And since a level with no
-- deaths leaves its whole breakdown unfitted, so must one with few.
select
    tables.*,
    {{ key_of(['period', 'sex', 'level', 'age'], 'people') }} as people_key,
    sum(people) over same_age as all_people,
    sum(people_key) over same_age as all_people_key,
    coalesce(
        fewest_deaths >= 10 * rules.threshold and min(fewest_deaths) over same_age >= rules.threshold, true
    ) as is_shown
from {{ ref('subpopulation_fits') }} as tables
cross join {{ ref('release_settings') }} as rules
window same_age as (partition by period, sex, breakdown, age)
