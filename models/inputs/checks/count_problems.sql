-- Counts of deaths that lack their people, or their cause.
with counts as (
    select * from {{ ref('input_rows') }}
    where input = 'mortality_counts'
),

bands as (
    select * from {{ ref('input_bands') }}
    where input in ('mortality_counts', 'count_populations')
),

periods as (
    select * from {{ ref('input_periods') }}
),

spans as (
    select
        input,
        file,
        number as period,
        text,
        coalesce(label, '') as years
    from {{ ref('source_values') }}
    where input in ('mortality_counts', 'populations') and column_id = 'period'
),

-- The ages that every table of a count's person-years covers.
covered as (
    select
        tables.table_name,
        max(ages.first_age) as first_age,
        min(ages.end_age) as end_age
    from {{ ref('count_tables') }} as tables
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
    inner join {{ ref('count_tables') }} as tables on deaths.table_name = tables.table_name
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
),

compared as (
    select
        *,
        min(person_years) over (partition by table_name, age_label) as fewest_years,
        sum(case when age is not null then deaths end) over (partition by table_name) as deaths_of_known_age,
        bool_and(coalesce(age_label = 'all', false)) over (partition by table_name) as has_only_totals,
        bool_and(age_label is not null) over (partition by table_name) as has_sound_ages,
        count(*) over (partition by table_name, age_label, cause, icd_version) as copies
    from counts
),

codes as (
    select
        counts.file,
        counts.file_row,
        counts.table_name,
        counts.age_label,
        counts.cause,
        upper(replace(split_part(counts.cause, ' ', 1), '.', '')) as code
    from counts
    where {{ matches('counts.cause', '^[A-Za-z]?[0-9]{2}') }}
),

nested as (
    select distinct
        parts.file,
        parts.file_row,
        parts.cause || ' within ' || wholes.cause as codes
    from codes as parts
    inner join codes as wholes
        on
            parts.table_name = wholes.table_name and parts.age_label = wholes.age_label
            and substr(parts.code, 1, 3) = substr(wholes.code, 1, 3)
    where length(parts.code) > length(wholes.code) and substr(parts.code, 1, length(wholes.code)) = wholes.code
),

unknown_causes as (
    select
        counts.file,
        counts.file_row,
        causes.*
    from counts
    inner join {{ ref('given_causes') }} as causes
        on
            counts.input = causes.input and counts.cause = causes.cause_text
            and coalesce(counts.icd_version, '') = causes.icd_version
    where causes.cause is null
)

select
    'error' as severity,
    file,
    file_row,
    'deaths' as column_name,
    table_name || ', age ' || age_label as value,
    'has no people at risk in populations. An open last age there needs a +, as in 85+, and the var periods picks years'
        as problem
from uncovered

union all

select
    'error' as severity,
    file,
    file_row,
    'person_years' as column_name,
    'age ' || age_label as value,
    'is 0 where there are deaths, in the table ' || table_name as problem
from compared
where deaths > 0 and person_years = 0 and age < {{ oldest_ages() }}

union all

select
    'error' as severity,
    file,
    file_row,
    'person_years' as column_name,
    table_name || ', age ' || age_label as value,
    'differs between the causes of one cell. Each row repeats the person-years of the whole cell' as problem
from compared
where person_years > fewest_years * (1 + 1e-9) and age is not null

union all

select
    'error' as severity,
    file,
    file_row,
    'age' as column_name,
    age_label as value,
    'is a duplicate in the table ' || table_name as problem
from compared
where age_label = 'unknown' and copies > 1

union all

select
    'error' as severity,
    file,
    file_row,
    'age' as column_name,
    age_label as value,
    'has no deaths of a known age to be shared among, in the table ' || table_name as problem
from compared
where
    (age_label = 'unknown' and deaths > 0 and coalesce(deaths_of_known_age, 0) = 0 and has_sound_ages)
    or has_only_totals

union all

select
    'error' as severity,
    file,
    file_row,
    'cause' as column_name,
    cause_text as value,
    cause_problem as problem
from unknown_causes

union all

select
    'error' as severity,
    file,
    file_row,
    'cause' as column_name,
    codes as value,
    'is within another code of the same cell, so it would count twice. Keep one or the other' as problem
from nested

union all

select
    'error' as severity,
    deaths.file,
    null as file_row,
    'period' as column_name,
    deaths.text || ' against ' || people.text as value,
    'is not the same years as in populations, whose person-years must be those of the whole period' as problem
from spans as deaths
inner join spans as people on deaths.period = people.period and deaths.years <> people.years
where deaths.input = 'mortality_counts' and people.input = 'populations'
