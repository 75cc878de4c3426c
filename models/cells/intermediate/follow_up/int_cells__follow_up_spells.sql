-- When the people of the follow-up file were followed, for SMRs against each calendar year's official table. One row
-- for each cohort, profile and set of people who start and end in the same calendar years and at the same ages.
--
-- It has no rows unless the var smr_reference is official.
{%- set columns = ['sex'] + design_plan(plan(), 'follow_up').columns.values() | list %}

with spells as (
    select
        *,
        coalesce(year_of_entry, own_cohort + 0.5e0) + followed_from as start_year,
        exact_age + followed_from as start_age,
        followed_to - followed_from as duration
    from {{ ref('int_cells__follow_up_episodes') }}
    where {{ plan().settings.get('smr_reference') == 'official' }}
)

select
    named_cohort as cohort,
    profiles.profile,
    sex,
    cast(sum(n) as double) as people,
    sum(n * survey_weight) as weighted_people,
    sum(n * start_year) / sum(n) as start_year,
    sum(n * start_age) / sum(n) as start_age,
    sum(n * duration) / sum(n) as duration
from spells
inner join {{ ref('int_cells__follow_up_profiles') }} as profiles using ({{ columns | join(', ') }})
group by
    named_cohort, profiles.profile, sex,
    floor(spells.start_year), floor(spells.start_year + spells.duration),
    floor(spells.start_age), floor(spells.start_age + spells.duration)
