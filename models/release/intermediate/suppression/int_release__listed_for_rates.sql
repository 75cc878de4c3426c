-- The counts behind the released rates and the groups' life tables. One row for each rate, and for each age band of a
-- life table.
--
-- int_release__listed says what the columns mean.
with bands as (
    select
        rates.* exclude (age_range),
        cells.age,
        cells.end_age,
        cells.person_years,
        case when cells.deaths is not null then cells.unweighted_deaths end as records,
        cells.linked_key,
        rates.design = 'counts' and (rates.cohort, cells.age, cells.end_age) not in (from {{ ref('age_cells') }}) as is_gathered,
        cells.size
    from {{ ref('int_release__band_rows') }} as cells
    inner join {{ ref('int_rates__rate_keys') }} as rates
        on cells.group_id = rates.group_id and cells.cause_number = rates.cause_number
),

cells as (
    select
        *,
        {{ place("'band'", 'cohort', 'weighting', 'sex', 'variable', 'level', 'age', 'cause') }} as place,
        if(is_gathered, {{ among("'ages ' || age || '+'") }}, {{ having_level("'age'", "age || '-' || end_age") }}) as of_age,
        -- A band's row rests on all who reach it, as its life expectancy does.
        age as from_age,
        999 as to_age,
        size as band_size
    from bands
    union all by name
    -- Other tables may show the ages that an open band gathers, so they are listed as its parts.
    select
        bands.* exclude (age, end_age, person_years, records, linked_key, size),
        {{ place("'gathered'", 'bands.group_id', 'bands.cause', 'ages.end_age') }} as place,
        ages.age as from_age,
        ages.age as to_age,
        {{ having_level("'age'", "ages.age || '-' || ages.end_age") }} as of_age,
        parts.person_years,
        case when parts.deaths is not null then parts.unweighted_deaths end as records,
        parts.linked_key
    from bands
    inner join {{ ref('int_rates__by_band') }} as parts on bands.rate_row = parts.rate_row and bands.age <= parts.band
    inner join {{ ref('age_cells') }} as ages on bands.cohort = ages.banding and parts.band = ages.age
    where bands.is_gathered
    union all by name
    select
        rates.*,
        {{ place("'rate'", 'cohort', 'weighting', 'sex', 'age_range', 'cause', 'variable', 'level') }} as place,
        case when age_range <> 'all' then {{ among("'ages ' || age_range") }} end as of_age,
        {{ first_age_of('age_range') }} as from_age,
        {{ last_age_of('age_range') }} as to_age,
        case when deaths is not null and not due.is_withheld then unweighted_deaths end as records
    from {{ ref('int_rates__standardised') }} as rates
    inner join (select
        rate_row,
        is_withheld
    from {{ ref('int_release__rate_keys') }}) as due using (rate_row)
),

sizes as (
    select
        spans.*,
        {{ people_in_span() }} as people,
        sum(people.size) as size
    from (
        select distinct
            design,
            cohort,
            level_number,
            sex,
            from_age,
            to_age
        from cells
    ) as spans
    inner join {{ ref('int_release__people_by_age') }} as people using (design, cohort, level_number, sex)
    where people.age between spans.from_age and spans.to_age
    group by all
),

with_unfollowed as (
    select distinct cohort from {{ ref('death_cells') }}
    where not is_followed
)

select
    design,
    cohort,
    design as source,
    cells.place,
    'linked_deaths' as column_name,
    [
        case when design = 'census' then {{ among("'linked'") }} end,
        case when design = 'census' and cohort in (from with_unfollowed) then {{ among("'followed'") }} end,
        {{ having_level("'sex'", 'sex') }},
        cells.of_age,
        {{ of_cause('cells.cause', 'further.kind') }},
        {{ having_level('cells.variable', 'cells.level') }}
    ] as conditions,
    cells.records,
    cells.linked_key as record_key,
    coalesce(sizes.people, 0) as people,
    case when coalesce(cells.band_size, sizes.size) < 1e9 then coalesce(cells.band_size, sizes.size) end as size,
    -- Only a death gives the cause missing a row.
    cells.cause = 'missing' as is_from_deaths,
    cells.person_years = 0 and cells.records = 0 and coalesce(cells.band_size, sizes.size, 0) = 0 as is_empty,
    true as is_gridded
from cells
left join sizes using (design, cohort, level_number, sex, from_age, to_age)
left join {{ ref('further_causes') }} as further on cells.cause_number = further.cause_number
