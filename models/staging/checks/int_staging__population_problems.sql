-- Checks that the populations cover every death in mortality_counts. One row for each problem found.
with bands as (
    select * from {{ ref('int_staging__band_ends') }}
    where input in ('mortality_counts', 'count_populations')
),

periods as (
    select * from {{ ref('int_staging__periods') }}
),

spans as (
    select
        input,
        file,
        number as period,
        text,
        coalesce(label, '') as years
    from {{ ref('int_staging__values') }}
    where input in ('mortality_counts', 'populations') and column_id = 'period'
),

-- The ages that every table of a count's person-years covers.
covered as (
    select
        tables.table_name,
        max(ages.first_age) as first_age,
        min(ages.end_age) as end_age
    from {{ ref('int_staging__count_tables') }} as tables
    inner join (
        select
            table_name,
            min(age) as first_age,
            max(end_age) as end_age
        from bands
        where input = 'count_populations'
        group by table_name
    ) as ages on tables.population_table = ages.table_name
    group by tables.table_name
),

-- Each band of deaths, with the person-years of the bands of populations that it touches.
exposed as (
    select
        deaths.file,
        deaths.file_row,
        deaths.table_name,
        deaths.age_label
    from bands as deaths
    inner join {{ ref('int_staging__count_tables') }} as tables on deaths.table_name = tables.table_name
    inner join bands as people
        on
            people.input = 'count_populations' and tables.population_table = people.table_name
            and deaths.age < people.end_age and deaths.end_age > people.age
    where deaths.input = 'mortality_counts' and deaths.deaths > 0 and deaths.age < {{ oldest_ages() }}
    group by all
    having max(coalesce(people.person_years, 1)) = 0
),

uncovered as (
    select
        bands.file,
        bands.file_row,
        bands.table_name,
        bands.age_label
    from bands
    left join covered on bands.table_name = covered.table_name
    left join periods on bands.period between periods.first_year and periods.last_year
    where
        bands.input = 'mortality_counts' and exists (
            select 1 from bands as people
            where people.input = 'count_populations'
        )
        and (periods.period is not null or not exists (select 1 from periods))
        and not coalesce(bands.age >= covered.first_age and bands.age < covered.end_age, false) and bands.deaths > 0
    union all
    select * from exposed
)

{{ select_error(
    'deaths',
    'has no people at risk in populations. An open last age there needs a +, as in 85+, and the var periods picks years',
    value="table_name || ', age ' || age_label"
) }}
from uncovered

union all

{{ select_error(
    'period', 'is not the same years as in populations, whose person-years must be those of the whole period',
    value="deaths.text || ' against ' || people.text", file='deaths.file', row=none
) }}
from spans as deaths
inner join spans as people on deaths.period = people.period and deaths.years <> people.years
where deaths.input = 'mortality_counts' and people.input = 'populations'
