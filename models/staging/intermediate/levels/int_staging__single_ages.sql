-- The five-year age group and the broad age band of every age. One row for each year of age from 0 to 255.
--
-- The ages run past those of any input, because people grow older during their follow-up.
with ages as (
    select cast(age as int) as age from range(0, 256) as ages (age)
)

select
    ages.age,
    {{ age_group_of('ages.age') }} as age_group,
    min(bands.age_label) as age_band
from ages
left join {{ ref('stg_age_bands') }} as bands on ages.age between bands.age and coalesce(bands.age_to, 999)
group by ages.age
