-- What each core of the census stands for. One row for each combination of cohort, sex, age, ethnicity, deprivation and
-- rurality.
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

union all

select
    {{ core_at_age('core', 'ages.age') }} as core,
    cohort,
    sex,
    ethnicity,
    deprivation,
    rurality,
    cast(ages.age as int) as age
from typed
cross join range(0, 126) as ages (age)
where typed.age is null and {{ has_column(plan, 'census', 'date_of_birth') }}
