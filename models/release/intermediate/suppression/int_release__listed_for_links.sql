-- The counts behind the released tables about linkage and coding. One row for each count of each row.
--
-- int_release__listed says what the columns mean.
{%- set linked = among("'linked'") %}

with both_counts as (
    select
        cohort,
        'deaths' as source,
        {{ place("'tally'", 'cohort', 'variable', 'level') }} as place,
        [{{ on_record('variable', 'level') }}] as conditions,
        people,
        variable = 'all' as is_listed,
        false as is_large,
        actual_deaths,
        linked_deaths,
        actual_key,
        linked_key
    from {{ ref('int_release__tally_rows') }}
    union all by name
    select
        * exclude (stratum),
        'deaths' as source,
        {{ place("'stratum'", 'cohort', 'stratum') }} as place,
        [{{ having_level("'stratum'", 'stratum') }}] as conditions
    from {{ ref('int_release__stratum_rows') }}
    union all by name
    select
        * exclude (weighting, cell, reason, pooled_into),
        if(reason = 'survivors', 'census', 'deaths') as source,
        {{ place("'pooled'", 'cohort', 'weighting', 'cell', 'reason') }} as place,
        [{{ among("'pooled'") }}, {{ having_level('weighting || reason', 'cell') }}] as conditions
    from {{ ref('int_release__pooled_rows') }}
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
        [{{ linked }}, unnest([{{ having_level('variable', 'level') }}, {{ on_record('variable', 'level') }}])] as conditions,
        unnest(['census_deaths', 'death_record_deaths']) as column_name,
        unnest([census_deaths, death_record_deaths]) as records,
        unnest([census_key, death_record_key]) as record_key
    from {{ ref('int_release__coding_rows') }}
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
        linked_deaths as records,
        linked_key as record_key
    from {{ ref('int_release__pair_rows') }}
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
