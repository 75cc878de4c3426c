-- Each group's life expectancy within its age range, made from rounded counts. One row for each group.
select lives.* replace (nullif(concat_ws('. ', lives.note, tables.own_note), '') as note)
from {{ recomputed(
    'int_gaps__partial_expectancies',
    int_rates__rate_keys=ref('int_rates__rate_keys'),
    int_gaps__life_table_limits=ref('int_gaps__life_table_limits'),
    int_gaps__life_table_spans=ref('int_gaps__life_table_spans'),
    int_gaps__life_table_fits=ref('int_release__group_fits')
) }} as lives
left join {{ ref('int_release__group_tables') }} as tables on lives.life_table_group_id = tables.group_id
