-- Each count after rounding, whether its row may be named, and the least and the most that a reader could take it to
-- be. One row for each row of int_release__listed.
--
-- A count is judged small by its rounded value alone, so that showing it tells nothing more than that value.
with rounded as (
    select
        counts.*,
        rules.*,
        {{ rounded('counts.records', 'counts.record_key') }} as rounded,
        case when not counts.is_from_deaths then counts.people end as known_people,
        counts.is_listed or counts.is_large or coalesce(known_people >= rules.threshold - 1e-6, false) as has_people
    from {{ ref('int_release__listed') }} as counts
    cross join {{ ref('int_release__settings') }} as rules
    where exists (select 1 from {{ ref('int_release__rounding_draws') }})
),

named as (
    select
        *,
        -- A cohort with no deaths has other rows than one with some, so one with too few has none.
        coalesce(max(rounded) over (partition by design, cohort) >= threshold, true) as has_deaths,
        coalesce(max(rounded) over (partition by place) - below >= threshold, false) as has_enough_deaths,
        not is_public and has_deaths and (has_people or has_enough_deaths) as is_named,
        is_named and rounded >= threshold as is_enough,
        -- The largest rounded value that is not shown.
        step * (ceil(if(is_named, threshold, threshold + below) / step) - 1) as largest_small
    from rounded
),

bounded as (
    select
        *,
        is_empty or is_public as is_exact,
        greatest(case when is_enough then rounded - below end, case when is_large then threshold end, 0) as own_low,
        case
            when is_enough then rounded + above
            else greatest(least(largest_small + above, case when design <> 'counts' then known_people end), records)
        end as own_high,
        greatest(step * ceil(if(has_people, threshold, threshold + below) / step) - below, case when is_large then threshold end)
            as own_low_if_blank
    from named
)

-- A reader knows of a count what any of its rows tells. One that is known exactly can't be hidden.
select
    place,
    column_name,
    cell,
    own_key,
    records,
    people,
    rounded,
    is_named,
    is_enough,
    cell in (select near.cell from {{ ref('int_release__near_cells') }} as near) as is_near,
    bool_or(is_exact) over same_count as is_known,
    if(is_known, records, max(own_low) over same_count) as low,
    if(is_known, records, min(own_high) over same_count) as high,
    max(own_low_if_blank) filter (is_enough) over same_count as low_if_blank,
    bool_or(is_enough) over same_count and not is_known as is_shown
from bounded
window same_count as (partition by cell)
