-- The people whom the census missed, estimated from census_coverage. One row for each tabulation, cohort, profile, sex,
-- age and length of follow-up.
--
-- For each person counted, there are 1 / coverage - 1 more people with the same levels. The weights already stand for
-- their deaths.
{%- set plan = plan() %}

with counted as (
    select
        tabulation,
        counts.cohort,
        profiles.profile,
        sex,
        counts.age,
        counts.age_fraction,
        counts.years,
        counts.people
    from {{ ref('int_cells__people_without_link') }} as counts
    inner join {{ ref('int_cells__census_profiles') }} as profiles
        using (tabulation, {{ profile_columns(plan, is_base=true).values() | join(', ') }})
    union all
    select
        parts.tabulation,
        deaths.cohort,
        parts.profile,
        deaths.sex,
        deaths.entry_age as age,
        deaths.age_fraction,
        deaths.years_open as years,
        deaths.part as people
    from {{ ref('int_cells__linked_deaths_by_age') }} as deaths
    inner join {{ ref('int_cells__profiles_of_dead') }} as parts on deaths.profile = parts.whole_profile
)

select
    counted.* exclude (people),
    sum(counted.people * (1 / coverage.coverage - 1)) as people
from counted
inner join {{ ref('int_cells__census_profiles') }} as profiles on counted.profile = profiles.profile
inner join {{ ref('int_staging__coverage') }} as coverage
    on
        counted.cohort = coverage.cohort and counted.sex = coverage.sex and counted.age = coverage.age
        and {{ 'profiles.ethnicity' if 'ethnicity' in profile_columns(plan) else "'missing'" }} = coverage.ethnicity
where coverage.coverage <> 1 and counted.people > 0
group by all
