with used as (
    select coalesce(min(rounding_key), 'none') as rounding_key from {{ ref('release_draws') }}
)

select
    cast(null as int) as cohort,
    warnings.kind,
    warnings.kind || '. ' || warnings.advice as message
from (
    values
    ('none', 'The release schema is empty, because CENSUS_MORTALITY_SECRET is not set', 'Set it, and build again'),
    ('public', 'The synthetic demo is rounded with a public key', 'Real data needs CENSUS_MORTALITY_SECRET'),
    ('short secret', 'CENSUS_MORTALITY_SECRET is short enough to guess', 'Use 16 random characters or more')
) as warnings (rounding_key, kind, advice)
semi join used using (rounding_key)
