-- A cell's name shows that someone of its kind died, so the small ones share a row for each reason.
with cells as (
    select
        cells.*,
        cells.linked_deaths >= rules.threshold as is_large
    from {{ ref('pooled_tallies') }} as cells
    cross join {{ ref('release_settings') }} as rules
)

select
    cohort,
    weighting,
    case when is_large then cell else 'all smaller cells (' || reason || ')' end as cell,
    case when is_large then pooled_into end as pooled_into,
    reason,
    is_large,
    sum(actual_deaths) as actual_deaths,
    sum(linked_deaths) as linked_deaths,
    sum(actual_key) as actual_key,
    sum(linked_key) as linked_key
from cells
group by all
