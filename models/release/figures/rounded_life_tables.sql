-- The tables from rounded counts, at the ages that are named.
select
    tables.*,
    cells.shown is not null as is_shown
from {{ ref('rounded_table_fits') }} as tables
inner join {{ ref('rounded_cells') }} as cells using (source, period, population_group, region, sex, age)
where cells.is_named
