-- The sub-population life tables, and whether each may be shown. One row for each period, sex, breakdown, level and
-- age.
--
-- A fitted life table can't be made again from rounded counts, so it needs ten times the threshold in deaths. A level
-- with no deaths leaves its whole breakdown unfitted, so a level with few deaths must hide its whole breakdown too.
select
    tables.*,
    {{ key_of(['period', 'sex', 'level', 'age'], 'people') }} as people_key,
    sum(people) over same_age as all_people,
    sum(people_key) over same_age as all_people_key,
    coalesce(
        fewest_deaths >= 10 * rules.threshold and min(fewest_deaths) over same_age >= rules.threshold, true
    ) as is_shown
from {{ subpopulation_fits_with_miss_notes() }} as tables
cross join {{ ref('int_release__settings') }} as rules
window same_age as (partition by period, sex, breakdown, age)
