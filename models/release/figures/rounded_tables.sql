-- The levels' life tables that are released, with a caveat on those that have a stand-in, or whose reference has.
with with_stand_ins as (
    select group_id from {{ ref('rounded_group_cells') }}
    where is_stand_in and cause_number = 0
)

select
    *,
    case when group_id in (from with_stand_ins) then {{ stand_in_note() }} end as own_note,
    case when reference_group_id in (from with_stand_ins) then {{ stand_in_note() }} end as reference_note
from {{ of_chosen_weighting(ref('group_tables')) }} as tables
