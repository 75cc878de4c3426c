-- death_tallies, with a row for each level of the census, whether or not anyone in it died.
with tallies as (
    select * from {{ ref('death_tallies') }}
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
