-- The levels of the counts that are really totals, such as a country among its regions. One row for each table with
-- such a level.
--
-- A level is a total if, at every age, it has as many person-years as two or more other levels together, and about as
-- many deaths. It is also a total if it has a name like All regions, and nearly the deaths and person-years of all the
-- others, or more. A level that has a rank is never a total.
with sums as (
    select
        bands.period,
        levels.variable,
        levels.level,
        bands.age // 5 as age_group,
        coalesce(sum(bands.deaths), 0) as deaths,
        coalesce(sum(bands.person_years), 0) as person_years
    from {{ ref('int_staging__band_ends') }} as bands
    inner join {{ ref('int_cells__table_levels') }} as levels on bands.table_name = levels.table_name
    where bands.input in ('mortality_counts', 'count_populations')
    group by all
),

compared as (
    select
        *,
        sum(deaths) over same_age - deaths as other_deaths,
        sum(person_years) over same_age - person_years as other_years,
        count(*) over same_age - 1 as others
    from sums
    window same_age as (partition by period, variable, age_group)
),

judged as (
    select
        variable,
        level
    from compared
    where
        (variable, lower(level))
        not in (select (ranks.variable, ranks.level_key) from {{ ref('int_staging__level_ranks') }} as ranks)
    group by variable, level
    -- Published counts are often rounded, and a total may hold deaths of no known level.
    having
        (
            max(others) >= 2 and count(distinct age_group) >= 3
            and sum(abs(person_years - other_years)) < 0.005 * sum(person_years)
            and sum(abs(deaths - other_deaths)) <= 0.05 * sum(deaths) + sum(sqrt(others) * least(deaths, 1))
        )
        or (
            regexp_matches(lower(level), '^(all|total)\W|\Wtotal\W?$') and max(others) >= 1
            and sum(deaths) >= 0.9 * sum(other_deaths) and sum(person_years) >= 0.9 * sum(other_years)
        )
)

select levels.* from {{ ref('int_cells__table_levels') }} as levels
semi join judged using (variable, level)
