-- The table covered_ages, with the oldest age that people were due to reach in the place of the oldest that anyone lived
-- to. One row for each cohort, design, sex and variable.
--
-- Under sure_end, the ages were reached whoever died: someone entered at the last of them, or enough people were due to.
with by_age as (
    select
        cohort,
        design,
        sex,
        levels.variable,
        end_age,
        sum(entering) > 0 or sum(continuing) >= min(rules.threshold) as is_sure
    from {{ ref('int_release__people_by_age') }}
    inner join (select distinct
        level_number,
        variable,
        level
    from {{ ref('profile_levels') }}) as levels using (level_number)
    cross join {{ ref('int_release__settings') }} as rules
    where design <> 'counts' and levels.level <> 'missing'
    group by all
),

due as (
    select
        cohort,
        design,
        sex,
        variable,
        max(end_age) as due_end,
        max(end_age) filter (is_sure) as sure_end
    from by_age
    group by all
)

select
    covered.* replace (coalesce(own.due_end, whole.due_end, covered.end_age) as end_age),
    coalesce(own.sure_end, whole.sure_end, covered.end_age) as sure_end
from {{ ref('covered_ages') }} as covered
left join due as own using (cohort, design, sex, variable)
left join (
    select * exclude (variable) from due
    where due.variable = 'all'
) as whole using (cohort, design, sex)
