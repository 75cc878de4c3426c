-- The cohort, sex, ethnicity, deprivation, rurality and age that each core stands for.
{%- set plan = plan() %}

with typed as (
    {{ typed_rows('census', census_parts(plan).core, census_texts(plan, 'core'), ['core']) }}
)

select
    core,
    cohort,
    sex,
    ethnicity,
    deprivation,
    rurality,
    age
from typed
