-- Deaths, and the percentage linked, by each variable.
select
    cohort,
    variable,
    level,
    actual_deaths,
    round(100 * linked_share) as percent_linked
from {{ ref('linkage_rates') }}
where
    variable in (
        'age_band', 'age_band_at_death', 'age_group', 'sex', 'ethnicity', 'sole_ethnicity', 'deprivation',
        'region', 'rurality', 'time_since_census', 'broad_cause'
    )
order by cohort, variable, try_cast(regexp_extract(level, '^[0-9]+') as int), level
