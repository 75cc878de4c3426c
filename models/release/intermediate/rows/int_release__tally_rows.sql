-- Actual and linked deaths, including the levels of the census in which no one died. One row for each cohort, variable
-- and level.
with tallies as (
    select * from {{ ref('int_weights__death_tallies') }}
),

levels as (
    select * from {{ ref('variable_levels') }}
    semi join tallies using (cohort, variable)
    where design = 'census'
)

select
    cohort,
    variable,
    level,
    levels.people,
    coalesce(tallies.actual_deaths, 0) as actual_deaths,
    coalesce(tallies.linked_deaths, 0) as linked_deaths,
    coalesce(tallies.actual_key, 0) as actual_key,
    coalesce(tallies.linked_key, 0) as linked_key
from tallies
full outer join levels using (cohort, variable, level)
