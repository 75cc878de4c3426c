-- The cells of the group life tables that are released: a census's are those of the var weighting.
select
    cells.*,
    tables.weighting,
    weightings.follow_up_years,
    max(cells.linked_key) filter (cells.cause_number = 0) over (partition by cells.series, cells.age) + 1 as time_key
from {{ ref('group_cells') }} as cells
inner join {{ ref('group_tables') }} as tables on cells.series = tables.series
inner join {{ ref('cohort_weightings') }} as weightings using (cohort, weighting)
where weightings.is_chosen
