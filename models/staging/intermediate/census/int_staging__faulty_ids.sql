-- The census ids that are blank or repeated. One row for each cohort and faulty id.
--
-- Grouping by every id is slow, and most ids are whole numbers in runs. So each id sets a bit for its run of 32, and
-- only the runs with fewer bits than people are examined.
with numbers as (
    select
        cores.cohort,
        people.census_id,
        coalesce(try_cast(people.census_id as bigint), 0) as number
    from {{ ref('int_staging__census_scan') }} as people
    inner join {{ ref('int_staging__census_cores') }} as cores on people.core = cores.core
    where people.detail is not null
),

doubtful_runs as (
    select
        cohort,
        number >> 5 as run
    from numbers
    group by cohort, number >> 5
    having bit_count(bit_or(cast(1 as bigint) << cast(number & 31 as int))) < count(*) or count(census_id) < count(*)
)

select
    census.cohort,
    census.census_id
from {{ ref('stg_census') }} as census
inner join doubtful_runs
    on census.cohort = doubtful_runs.cohort and coalesce(try_cast(census.census_id as bigint), 0) >> 5 = doubtful_runs.run
group by census.cohort, census.census_id
having count(*) > 1 or census.census_id is null
