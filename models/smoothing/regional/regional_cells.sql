-- The release runs this file again, on rounded counts.
select
    cohort,
    region,
    sex,
    age_group,
    ethnicity,
    income,
    linked_deaths,
    deaths,
    person_years,
    shrinkage,
    note
from {{ ref('regional_fits') }}
where method = 'cell'
order by all
