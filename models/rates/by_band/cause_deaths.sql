-- Each followed cell of deaths under its broad cause, and again for each further cause, with its share in that.
with causes as (
    select distinct
        cause as broad_cause,
        cause_number
    from {{ ref('rate_rows') }}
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
