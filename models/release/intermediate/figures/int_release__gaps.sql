-- Each group's gap in life expectancy, made from rounded counts. One row for each cohort, weighting, sex, variable and
-- level other than the reference.
select gaps.* replace (nullif(concat_ws('. ', gaps.note, coalesce(tables.own_note, tables.reference_note)), '') as note)
from {{ recomputed(
    'int_gaps__life_expectancy_gaps',
    int_gaps__life_table_limits=ref('int_release__group_tables'),
    int_gaps__life_table_fits=ref('int_release__group_fits')
) }} as gaps
inner join {{ ref('int_release__group_tables') }} as tables on gaps.group_id = tables.group_id
