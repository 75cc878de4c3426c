-- Each series's deaths and lost person-years in each band: by stratum; and, as stratum 0, those that it would have if
-- every link named a person of the right sex and age at random.
with spans as materialized (
    select * from {{ ref('sensitivity_spans') }}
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
    inner join {{ ref('compared_levels') }} as levels on people.profile = levels.profile
    group by people.cohort, people.sex, people.entry_age, levels.level_number
),

by_level as (
    select
        spans.total_series,
        levels.level_number,
        spans.band,
        spans.stratum,
        sum(spans.deaths) as deaths,
        sum(spans.lost_years) as lost_years
    from spans
    inner join {{ ref('compared_levels') }} as levels on spans.profile = levels.profile
    group by all
    union all
    select
        totals.total_series,
        people.level_number,
        totals.band,
        0 as stratum,
        sum(people.share * totals.deaths) as deaths,
        sum(people.share * totals.lost_years) as lost_years
    from (
        select
            total_series,
            band,
            cohort,
            sex,
            entry_age,
            sum(deaths) as deaths,
            sum(lost_years) as lost_years
        from spans
        group by all
    ) as totals
    inner join people using (cohort, sex, entry_age)
    group by all
)

select
    members.series,
    by_level.* exclude (total_series, level_number)
from by_level
inner join {{ ref('series_members') }} as members using (total_series, level_number)
