select * from {{ recomputed(
    'partial_lives', rate_rows=ref('rate_rows'), group_tables=ref('group_tables'), group_spans=ref('group_spans'),
    group_fits=ref('rounded_group_fits')
) }}
