-- The five-year age groups of the regional model, up to 100+. One row for each year of age within the var
-- regional_ages.
select
    ages.age,
    min(ages.age) over same_group as first_age,
    case when max(ages.age) over same_group < 255 then max(ages.age) over same_group else 999 end as last_age
from {{ ref('int_staging__single_ages') }} as ages
inner join {{ ref('settings') }} as settings on {{ is_in_range('ages.age', 'settings.regional_ages') }}
window same_group as (partition by ages.age_group)
