-- The deaths and lost person-years of each group, by linkage stratum. One row for each group, sex, age band and
-- stratum.
--
-- Stratum 0 has the deaths that the group would have if every link named a random person of the right sex and age.
with compared_levels as (
    select
        profile,
        level_number
    from {{ ref('profile_levels') }}
    where is_compared
),

by_band as materialized (
    select * from {{ ref('int_bias__sensitivity_deaths') }}
    where deaths is not null
),

people as (
    select
        people.cohort,
        people.sex,
        people.entry_age,
        levels.level_number,
        sum(people.people) / max(sum(people.people)) over (partition by people.cohort, people.sex, people.entry_age) as share
    from {{ ref('people_cells') }} as people
    inner join compared_levels as levels on people.profile = levels.profile
    group by people.cohort, people.sex, people.entry_age, levels.level_number
),

by_level as (
    select
        by_band.total_group_id,
        levels.level_number,
        by_band.band,
        by_band.stratum,
        sum(by_band.deaths) as deaths,
        sum(by_band.lost_years) as lost_years
    from by_band
    inner join compared_levels as levels on by_band.profile = levels.profile
    group by all
    union all
    select
        totals.total_group_id,
        people.level_number,
        totals.band,
        0 as stratum,
        sum(people.share * totals.deaths) as deaths,
        sum(people.share * totals.lost_years) as lost_years
    from (
        select
            total_group_id,
            band,
            cohort,
            sex,
            entry_age,
            sum(deaths) as deaths,
            sum(lost_years) as lost_years
        from by_band
        group by all
    ) as totals
    inner join people using (cohort, sex, entry_age)
    group by all
)

select
    members.group_id,
    by_level.* exclude (total_group_id, level_number)
from by_level
inner join {{ ref('int_rates__group_members') }} as members using (total_group_id, level_number)
