-- The people of the census to whom a death is linked. One row for each such row of the census. These are unit records.
select census.*
from {{ ref('stg_census') }} as census
semi join {{ ref('stg_deaths') }} as deaths on census.cohort = deaths.cohort and census.census_id = deaths.census_id
