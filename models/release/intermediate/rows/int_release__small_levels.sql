-- The levels with too few people to name, and the levels that would give them away. One row for each design, cohort,
-- variable and such level.
--
-- The same deaths always get the same rounding. So where a small level has only one other level beside it, that level
-- would differ from the total if one of the few people died. That level has is_sole, and is suppressed.
with levels as (
    select
        levels.*,
        levels.size < rules.threshold as is_small,
        rules.threshold
    from (
        select
            *,
            people / if(design = 'counts', {{ years_of_counts('cohort') }}, 1) as size
        from {{ ref('variable_levels') }}
    ) as levels
    cross join {{ ref('int_release__settings') }} as rules
)

select
    design,
    cohort,
    variable,
    level,
    rank,
    is_ordered,
    is_small,
    not is_small and count(*) filter (not is_small) over same_variable = 1
    and sum(size) filter (is_small and size > 0) over same_variable < threshold as is_sole
from levels
window same_variable as (partition by design, cohort, variable)
qualify is_small or is_sole
