-- The deaths that enter the rates, under each cause in which they count. One row for each row of death_cells under its
-- broad cause, and another for each further cause that holds a share of it.
with causes as (
    select distinct
        cause as broad_cause,
        cause_number
    from {{ ref('int_rates__rate_keys') }}
    where cause_number > 0 and not is_further
)

select
    deaths.*,
    causes.cause_number,
    1e0 as share,
    false as is_further
from {{ ref('death_cells') }} as deaths
left join causes using (broad_cause)
where deaths.is_followed

union all by name

select
    *,
    true as is_further
from {{ ref('further_deaths') }}
