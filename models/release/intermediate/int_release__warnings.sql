-- The warnings about the secret that keys the rounding, and about levels that the release leaves out. One row for each
-- warning.
with used as (
    select coalesce(min(rounding_key), 'none') as rounding_key from {{ ref('int_release__rounding_draws') }}
)

select
    cast(null as int) as cohort,
    warnings.kind,
    warnings.kind || '. ' || warnings.advice as message
from (
    values
    ('none', 'The release schema is empty, because CENSUS_MORTALITY_SECRET is not set', 'Set it, and build again'),
    ('short secret', 'CENSUS_MORTALITY_SECRET is short enough to guess', 'Use 16 random characters or more')
) as warnings (rounding_key, kind, advice)
semi join used using (rounding_key)

union all

select
    small.cohort,
    'Levels with too few people to name are left out of the release' as kind,
    'The release leaves out levels of ' || small.variable || ' in ' || small.cohort || ' that have too few people to name: '
    || array_to_string(list(small.level order by small.level)[:5], ', ') || if(count(*) > 5, ' and others', '')
    || '. The var groupings can pool them, but a level that is pooled with only a few people is then suppressed' as message
from {{ small_levels() }} as small
semi join (
    from {{ ref('int_staging__variables') }}
    where is_compared
) as variables using (design, variable)
cross join used
where used.rounding_key <> 'none' and not {{ is_public('small.design') }}
group by small.design, small.cohort, small.variable
