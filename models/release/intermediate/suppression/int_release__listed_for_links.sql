-- The counts behind the released tables about linkage and coding. One row for each count of each row.
--
-- int_release__listed says what the columns mean.
{%- set linked = among("'linked'") %}

-- A level of the census has a row even if no one in it died.
with levels as (
    select
        cohort,
        variable,
        level,
        people
    from {{ ref('variable_levels') }}
    where design = 'census'
),

tallies as (
    select * from {{ ref('int_weights__death_tallies') }}
),

both_counts as (
    select
        cohort,
        'deaths' as source,
        {{ place("'tally'", 'cohort', 'variable', 'level') }} as place,
        [{{ on_record('variable', 'level') }}] as conditions,
        people,
        people as size,
        variable = 'all' as is_listed,
        coalesce(columns('^(actual|linked)_(deaths|key)$'), 0)  -- noqa: PRS
    from tallies
    full outer join (from levels semi join tallies using (cohort, variable)) as known using (cohort, variable, level)
    union all by name
    select
        cohort,
        if(reason = 'survivors', 'census', 'deaths') as source,
        {{ place('basis', 'cohort', 'weighting', 'name', 'reason') }} as place,
        [
            case when basis = 'pooled' then {{ among('basis') }} end,
            {{ having_level('coalesce(weighting || reason, basis)', 'name') }}
        ] as conditions,
        is_large,
        columns('^(actual|linked)_(deaths|key)$')
    from {{ ref('int_release__stratum_rows') }}
),

coded as (
    select * from {{ ref('int_bias__deaths_by_each_coding') }}
),

codings as (
    select
        cohort,
        variable,
        level,
        people,
        coalesce(columns('^(census|death_record)_(deaths|key)$'), 0)
    from coded
    full outer join (from levels semi join coded using (cohort, variable)) as known using (cohort, variable, level)
),

pairs as (
    select
        cohort,
        variable,
        recorded.level as death_record_level,
        census.level as census_level,
        census.people
    from codings as recorded
    inner join codings as census using (cohort, variable)
),

counts as (
    select
        * exclude (conditions, actual_deaths, linked_deaths, actual_key, linked_key),
        both_counts.conditions || [unnest([null, {{ linked }}])] as conditions,
        unnest(['actual_deaths', 'linked_deaths']) as column_name,
        unnest([actual_deaths, linked_deaths]) as records,
        unnest([actual_key, linked_key]) as record_key
    from both_counts
    union all by name
    select
        cohort,
        'census' as source,
        {{ place("'coding'", 'cohort', 'variable', 'level') }} as place,
        people,
        people as size,
        [{{ linked }}, unnest([{{ having_level('variable', 'level') }}, {{ on_record('variable', 'level') }}])] as conditions,
        unnest(['census_deaths', 'death_record_deaths']) as column_name,
        unnest([census_deaths, death_record_deaths]) as records,
        unnest([census_key, death_record_key]) as record_key
    from codings
    union all by name
    select
        cohort,
        'census' as source,
        {{ place("'pair'", 'cohort', 'variable', 'death_record_level', 'census_level') }} as place,
        people,
        true as is_listed,
        [{{ linked }}, {{ on_record('variable', 'death_record_level') }}, {{ having_level('variable', 'census_level') }}]
            as conditions,
        'linked_deaths' as column_name,
        coalesce(linked_deaths, 0) as records,
        coalesce(linked_key, 0) as record_key
    from pairs
    left join {{ ref('int_cells__deaths_by_both_codings') }} using (cohort, variable, death_record_level, census_level)
    union all by name
    select
        cohort,
        'census' as source,
        {{ place("'probable'", 'cohort', 'age_band_at_death', 'sex', 'ethnicity') }} as place,
        [
            {{ linked }}, unnest([null, {{ among("'probable'") }}]), {{ on_record("'age_band_at_death'", 'age_band_at_death') }},
            {{ having_level("'sex'", 'sex') }}, {{ having_level("'ethnicity'", 'ethnicity') }}
        ] as conditions,
        unnest(['linked_deaths', 'probable_links']) as column_name,
        unnest([linked_deaths, probable_links]) as records,
        unnest([linked_key, probable_key]) as record_key
    from {{ ref('int_weights__probable_links') }}
    where coding = 'ethnicity'
)

select
    *,
    'census' as design
from counts
where records is not null
