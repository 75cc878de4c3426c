select lives.* replace (nullif(concat_ws('. ', lives.note, tables.own_note), '') as note)
from {{ recomputed(
    'partial_lives', rate_rows=ref('rate_rows'), group_tables=ref('group_tables'), group_spans=ref('group_spans'),
    group_fits=ref('rounded_group_fits')
) }} as lives
left join {{ ref('rounded_tables') }} as tables on lives.life_table_group_id = tables.group_id
