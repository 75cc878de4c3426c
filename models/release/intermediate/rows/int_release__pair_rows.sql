-- Linked deaths by both codings, including the pairs of levels that no death has. One row for each cohort, variable,
-- level on the death record and level on the census.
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
    from {{ ref('int_release__coding_rows') }} as recorded
    inner join {{ ref('int_release__coding_rows') }} as census using (cohort, variable)
) as pairs
left join {{ ref('int_cells__deaths_by_both_codings') }} as classes using (cohort, variable, death_record_level, census_level)
