-- Checks that each linked death agrees with its census record. One row for each problem found.
with deaths as (
    select * from {{ ref('stg_deaths') }}
    where cohort is not null
),

people as (
    select
        people.cohort,
        people.census_id,
        min(people.n) as n,
        min(people.years_to_exit) as years_to_exit,
        min(cores.sex) as sex
    from {{ ref('int_staging__linked_people') }} as people
    inner join {{ ref('int_staging__census_cores') }} as cores on people.core = cores.core
    group by people.cohort, people.census_id
),

links as (
    select
        deaths.*,
        people.n as census_n,
        people.sex as census_sex,
        people.years_to_exit
    from deaths
    left join people on deaths.cohort = people.cohort and deaths.census_id = people.census_id
    where {{ sound_files(plan(), 'census') is not none }} and deaths.linked
),

swapped_sexes as (
    select
        cohort,
        min(file) as file
    from links
    group by cohort
    having count(case when sex <> census_sex then 1 end) > 0.5 * count(*) + 1
)

{{ select_error('census_id', 'is blank for a linked death, though there is a census', value="''") }}
from links
where census_id is null

union all

{{ select_error('census_id', 'links to no census record of its cohort. Ids are text, so 010 is not 10', value='census_id') }}
from links
where census_id is not null and census_n is null

union all

{{ select_error(
    'n', 'differs from the n of the linked census record',
    value="n || ' against ' || census_n || ', for census_id ' || census_id"
) }}
from links
where n <> census_n

union all

{{ select_error(
    "{case when date_of_death is null then 'years_to_death' else 'date_of_death' end}",
    'is after the date_of_exit of its census record. Blank that date if the person came back, or else unlink the death',
    value="concat_ws(', ', coalesce(cast(date_of_death as string), cast(years_to_death as string)), 'census_id ' || census_id)"
) }}
from links
where coalesce(earliest_years - 1e-6, years_to_death - {{ a_day() }}, 1e-6) > years_to_exit

union all

{{ select_warning(
    'sex', 'differs from that of the census in most linked deaths. One file may code it the other way: see the var recode',
    value="'cohort ' || cohort", row=none
) }}
from swapped_sexes
