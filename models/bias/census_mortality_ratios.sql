-- Numerator-denominator bias: the same linked deaths, counted by each record's coding.
with codings as (
    select cohort, variable, census_level as level, linked_deaths as by_census, 0 as by_death_record
    from {{ ref('linked_death_classes') }}
    union all
    select cohort, variable, death_record_level, 0, linked_deaths
    from {{ ref('linked_death_classes') }}
)

select
    cohort,
    variable,
    level,
    cast(sum(by_census) as bigint) as census_deaths,
    cast(sum(by_death_record) as bigint) as death_record_deaths,
    census_deaths / nullif(death_record_deaths, 0) as ratio,
    case when death_record_deaths = 0 then 'No death record has this level' end as note
from codings
group by cohort, variable, level
order by all
