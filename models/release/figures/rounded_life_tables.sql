-- The tables from rounded counts, at the ages that are named.
select
    tables.* replace (nullif(concat_ws('. ', note, case when has_stand_ins then {{ stand_in_note() }} end), '') as note),
    cells.has_stand_ins
from {{ ref('rounded_table_fits') }} as tables
inner join {{ ref('rounded_cells') }} as cells using (source, period, population_group, region, sex, age)
where cells.is_named
