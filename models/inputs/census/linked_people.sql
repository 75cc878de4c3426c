-- The census records that a death names.
select census.*
from {{ ref('stg_census') }} as census
semi join {{ ref('stg_deaths') }} as deaths on census.cohort = deaths.cohort and census.census_id = deaths.census_id
