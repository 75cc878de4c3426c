select * from {{ recomputed(
    'level_gaps', group_tables=of_chosen_weighting(ref('group_tables')), group_fits=ref('rounded_group_fits')
) }}
