-- The sub-population life tables, and whether each may be shown. One row for each period, sex, breakdown, level and
-- age.
--
-- A fitted life table keeps three significant figures, so it needs ten times the threshold in deaths. A level with no
-- deaths leaves its whole breakdown unfitted, in every period that shares the fit. So one with few must hide all that too.
select
    tables.*,
    {{ key_of(['period', 'sex', 'level', 'age'], 'people') }} as people_key,
    sum(people) over same_age as all_people,
    sum(people_key) over same_age as all_people_key,
    fewest_deaths is null
    or (fewest_deaths >= 10 * rules.threshold and min(fewest_deaths) over same_fit >= rules.threshold) as is_shown
from {{ subpopulation_fits_with_miss_notes() }} as tables
cross join {{ ref('int_release__settings') }} as rules
cross join {{ ref('settings') }} as settings
window
    same_age as (partition by period, sex, breakdown, age),
    same_fit as (partition by if(settings.life_table_ratios = 'by_cohort', period, 0), sex, breakdown)
