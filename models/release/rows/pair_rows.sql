-- Every pair of a death record's level and the census's.
select
    cohort,
    variable,
    death_record_level,
    census_level,
    pairs.people,
    coalesce(classes.linked_deaths, 0) as linked_deaths,
    coalesce(classes.linked_key, 0) as linked_key
from (
    select
        cohort,
        variable,
        recorded.level as death_record_level,
        census.level as census_level,
        census.people
    from {{ ref('coding_rows') }} as recorded
    inner join {{ ref('coding_rows') }} as census using (cohort, variable)
) as pairs
left join {{ ref('linked_death_classes') }} as classes using (cohort, variable, death_record_level, census_level)
