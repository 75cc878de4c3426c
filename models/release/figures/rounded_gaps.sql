select gaps.* replace (nullif(concat_ws('. ', gaps.note, coalesce(tables.own_note, tables.reference_note)), '') as note)
from {{ recomputed('level_gaps', group_tables=ref('rounded_tables'), group_fits=ref('rounded_group_fits')) }} as gaps
inner join {{ ref('rounded_tables') }} as tables on gaps.group_id = tables.group_id
