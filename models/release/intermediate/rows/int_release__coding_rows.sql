-- Linked deaths by each record's coding, including the levels of the census in which no one died. One row for each
-- cohort, variable and level.
with totals as (
    select * from {{ ref('int_bias__deaths_by_each_coding') }}
),

levels as (
    select * from {{ ref('variable_levels') }}
    semi join totals using (cohort, variable)
    where design = 'census'
)

select
    cohort,
    variable,
    level,
    levels.people,
    totals.disagreeing_deaths,
    coalesce(totals.census_deaths, 0) as census_deaths,
    coalesce(totals.death_record_deaths, 0) as death_record_deaths,
    coalesce(totals.census_key, 0) as census_key,
    coalesce(totals.death_record_key, 0) as death_record_key
from totals
full outer join levels using (cohort, variable, level)
