-- A table from counts is left unknown unless most of its deaths are in bands that are shown.
with cells as (
    select * replace (case when is_mostly_shown then new_deaths end as deaths) from {{ ref('rounded_cells') }}
    where source = 'counts'
)

select * from {{ recomputed('life_table_cells', count_cells='cells', settings=ref('settings')) }}
