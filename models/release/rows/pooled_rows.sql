-- A cell's name shows that someone of its kind died, so the small ones share a row for each reason.
with cells as (
    select
        cells.*,
        names.name as stratum,
        cells.linked_deaths >= rules.threshold as is_large
    from {{ ref('pooled_tallies') }} as cells
    left join {{ ref('stratum_names') }} as names on cells.cohort = names.cohort and cells.pooled_into = names.stratum
    cross join {{ ref('release_settings') }} as rules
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
