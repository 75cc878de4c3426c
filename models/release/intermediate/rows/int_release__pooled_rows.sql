-- The pooled cells as they may be released. One row for each large cell, and one for all the small cells of each
-- cohort, weighting and reason.
--
-- A cell's name shows that someone of its kind died, so small cells are not named.
with cells as (
    select
        cells.*,
        names.name as stratum,
        cells.linked_deaths >= rules.threshold as is_large
    from {{ ref('int_weights__pooled_cells') }} as cells
    left join {{ ref('int_release__stratum_names') }} as names
        on cells.cohort = names.cohort and cells.pooled_into = names.stratum
    cross join {{ ref('int_release__settings') }} as rules
),

large as (
    select
        cohort,
        weighting,
        cell
    from cells
    where is_large
)

select
    cohort,
    weighting,
    case when is_large then cell else 'all smaller cells (' || reason || ')' end as cell,
    case
        when not is_large then null
        when reason not in ('scaling', 'survivors') then stratum
        when (cohort, weighting, pooled_into) in (from large) then pooled_into
        else 'a smaller cell'
    end as pooled_into,
    reason,
    is_large,
    sum(actual_deaths) as actual_deaths,
    sum(linked_deaths) as linked_deaths,
    sum(actual_key) as actual_key,
    sum(linked_key) as linked_key
from cells
group by all
