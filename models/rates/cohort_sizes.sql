-- The number of people whom each cohort follows, unweighted. One row for each cohort.
--
-- A table of counts has no people, and so no row here.
select
    people.cohort,
    levels.design,
    cast(round(sum(people.people)) as bigint) as people
from {{ ref('people_cells') }} as people
inner join {{ ref('profile_levels') }} as levels on people.profile = levels.profile
where levels.variable = 'all' and levels.is_compared
group by people.cohort, levels.design
order by people.cohort
