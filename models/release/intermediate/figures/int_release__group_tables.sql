-- The groups' life tables that are released, with a caveat where a table or its reference has a stand-in. One row for
-- each cohort, weighting, sex, variable and level.
with with_stand_ins as (
    select group_id from {{ ref('int_release__group_cells') }}
    where is_stand_in and cause_number = 0
)

select
    *,
    case when group_id in (from with_stand_ins) then {{ stand_in_note() }} end as own_note,
    case when reference_group_id in (from with_stand_ins) then {{ stand_in_note() }} end as reference_note
from {{ of_shown_weightings(ref('int_gaps__life_table_limits')) }} as tables
