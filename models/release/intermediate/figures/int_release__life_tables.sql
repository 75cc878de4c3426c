-- The life tables from rounded counts, at the ages that may be named. One row for each period, population group,
-- region, sex and age.
select
    tables.* replace (nullif(concat_ws('. ', note, case when has_stand_ins then {{ stand_in_note() }} end), '') as note),
    cells.has_stand_ins
from {{ ref('int_release__life_table_fits') }} as tables
inner join {{ ref('int_release__registered_cells') }} as cells using (source, period, population_group, region, sex, age)
where cells.is_named
