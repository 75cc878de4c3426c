-- Linked deaths, counted once by the census's coding and once by the death record's. One row for each cohort, variable
-- and level.
select
    cohort,
    variable,
    case when codings.is_census then census_level else death_record_level end as level,
    cast(sum(case when census_level <> death_record_level then linked_deaths else 0 end) as bigint) as disagreeing_deaths,
    cast(sum(case when codings.is_census then linked_deaths else 0 end) as bigint) as census_deaths,
    cast(sum(case when codings.is_census then linked_key else 0 end) as bigint) as census_key,
    cast(sum(case when not codings.is_census then linked_deaths else 0 end) as bigint) as death_record_deaths,
    cast(sum(case when not codings.is_census then linked_key else 0 end) as bigint) as death_record_key
from {{ ref('int_cells__deaths_by_both_codings') }}
cross join (values (true), (false)) as codings (is_census)
group by all
