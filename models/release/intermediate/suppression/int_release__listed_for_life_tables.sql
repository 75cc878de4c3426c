-- The counts behind the released life tables and smoothed rates. One row for each age band of a table, and one for the
-- whole table.
--
-- int_release__listed says what the columns mean.
with cells as (
    select
        cells.*,
        -- The rates may know these ages only within a wider band.
        if(shared.age is null, 'finer age', 'age') as dimension
    from {{ ref('int_release__cell_rows') }} as cells
    left join {{ ref('age_cells') }} as shared
        on cells.period = shared.banding and cells.age = shared.age and cells.end_age = shared.end_age
),

counts as (
    select
        source,
        period,
        population_group,
        region,
        sex,
        {{ place("'cell'", 'source', 'period', 'population_group', 'region', 'sex', 'age') }} as place,
        {{ having_level('dimension', "age || '-' || end_age") }} as of_age,
        deaths as records,
        deaths_key as record_key,
        people_from_age as people,
        size,
        person_years = 0 and deaths = 0 as is_empty,
        true as has_first_key
    from cells
    union all by name
    select
        source,
        period,
        population_group,
        region,
        sex,
        {{ place("'population'", 'source', 'period', 'population_group', 'region', 'sex') }} as place,
        sum(deaths) as records,
        sum(deaths_key) as record_key,
        max(people_from_age) as people,
        {{ whole_sum('size') }} as size
    from cells
    group by all
)

select
    * exclude (period, population_group, region, sex, of_age),
    'counts' as design,
    period as cohort,
    'deaths' as column_name,
    [
        {{ having_level("'population_group'", 'population_group') }}, {{ having_level("'region'", 'region') }},
        {{ having_level("'sex'", 'sex') }}, of_age
    ] as conditions,
    true as is_gridded
from counts
